package io.montecell.sheet;

import io.montecell.call.request.ResultCache;
import io.montecell.montecarlo.engine.Pool;
import java.util.List;

/** The list of function classes, and the hosts' hooks. */
public final class Functions {
  public static final List<Class<?>> CLASSES =
      List.of(
          PricingFunctions.class,
          ModelFunctions.class,
          ExoticFunctions.class,
          TradeFunctions.class,
          DateFunctions.class,
          SmileFunctions.class,
          DeskFunctions.class,
          EstimateFunctions.class,
          DistributionFunctions.class,
          SamplingFunctions.class,
          StudyFunctions.class,
          LiveFunctions.class,
          HelpFunctions.class);

  static final String CATEGORY = "Montecell";
  static final String OPTIONS_HELP =
      "Optional: text such as \"paths=1e6; seed=2\", a range of names and values, or MC.OPTIONS";

  private static volatile String host = "Java";

  private Functions() {}

  /** Names the program that calls the functions, for MC.ABOUT. */
  public static void host(String name) {
    host = name;
  }

  static String host() {
    return host;
  }

  /** Ends the engine's threads and forgets every result. A later call starts afresh. */
  public static void shutdown() {
    LiveValue.stopAll();
    Pool.close();
    ResultCache.SHARED.clear();
  }
}
