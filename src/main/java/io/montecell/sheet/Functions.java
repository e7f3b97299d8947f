package io.montecell.sheet;

import java.util.List;

/** The list of function classes, and the hosts' hooks. */
public final class Functions {
  public static final List<Class<?>> CLASSES = List.of();

  private Functions() {}

  public static void host(String name) {}

  public static void shutdown() {}
}
