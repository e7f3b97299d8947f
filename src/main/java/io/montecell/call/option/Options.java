package io.montecell.call.option;

import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Described;
import io.montecell.call.cell.Transcript;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A call's options while they are being read. Each one given must be taken within {@link #read}, so
 * that an option that would be ignored is refused.
 */
public final class Options {
  public static final List<String> NAMES =
      List.of(
          ("paths seed threads confidence seconds method generator normal transform tolerance "
                  + "relTolerance control controlMean pilot proposal drift bins strata allocation replicates "
                  + "construction steps scheme romberg greeks bump common measure base scramble end asset strict show "
                  + "cells epsilon pool kernels width")
              .split(" ", -1));

  private final Map<String, Argument> given;
  private final Transcript transcript = new Transcript();

  private Options(Map<String, Argument> given) {
    this.given = given;
  }

  /**
   * What the reader makes of the options in the cells. Every function takes {@code strict}, so the
   * reader does not.
   *
   * @throws Refusal if the reader leaves an option that was given
   */
  public static <T> CallOptions<T> read(@Nullable Object cells, Function<Options, T> reader) {
    Map<String, Argument> given = OptionParser.parse(cells);
    Argument strict = given.remove("strict");
    Described<T> read = new Options(given).readAll(reader);
    return new CallOptions<>(
        read.value(), read.text(), strict != null && strict.flag(false), read.warnings());
  }

  /** Whether the cells hold the option. */
  public static boolean isGiven(@Nullable Object cells, String name) {
    return new Options(OptionParser.parse(cells)).has(name);
  }

  /** The text that MC.OPTIONS makes of name, value, name, value and so on. */
  public static String join(@Nullable Object[] pairs) {
    return new Options(OptionParser.pairs(pairs))
        .readAll(
            options -> {
              // These values can be checked now. Whether the others are valid depends on the
              // problem.
              RunReader.settings(options, RunReader.tolerance(options));
              RunReader.transform(options.take("transform"));
              MethodReader.methods(options);
              options.take("strict").flag(false);
              return NAMES.stream().map(options::take).toList();
            })
        .text();
  }

  private <T> Described<T> readAll(Function<Options, T> reader) {
    T value = reader.apply(this);
    refuse(given.keySet().toArray(String[]::new));
    return new Described<>(
        value,
        transcript.finish().entrySet().stream()
            .map(option -> option.getKey() + "=" + option.getValue())
            .collect(Collectors.joining("; ")),
        transcript.caveats());
  }

  /** The option, which is blank if it was not given. */
  public Argument take(String name) {
    return transcript.track(peek(name));
  }

  /** The option if it applies. If not, the result is blank and giving the option is an error. */
  public Argument takeIf(boolean applies, String name) {
    return applies ? take(name) : new Argument(name, null);
  }

  /** The option, without taking it. */
  public Argument peek(String name) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(name + " is not in Options.NAMES");
    }
    return given.getOrDefault(name, new Argument(name, null));
  }

  public boolean has(String name) {
    return peek(name).given();
  }

  /** Refuses any of these options that was given and has not been taken. */
  public void refuse(String... names) {
    for (String name : names) {
      if (has(name) && !transcript.tracks(name)) {
        throw new Refusal("option " + name + " does not apply here: leave it out");
      }
    }
  }
}
