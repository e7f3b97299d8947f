package io.montecell.cli;

import java.io.Console;

/** One line of progress that overwrites itself, shown only on a terminal and wiped on closing. */
final class ProgressLine implements AutoCloseable {
  private final StandardStreams streams;
  private String shown = "";

  ProgressLine(StandardStreams streams) {
    this.streams = streams;
  }

  /** Whether this process talks to a terminal. */
  @SuppressWarnings("SystemConsoleNull") // It can be null in Java 17, and again from 25 on.
  static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true; // Before Java 22 there is no such method, and a console is always a terminal.
    }
  }

  /** Such as "40% done, 1:30 left", if the pace holds. */
  static String timeLeft(double done, double seconds) {
    long left = (long) Math.ceil(seconds * (1 - done) / done);
    return (int) (100 * done)
        + "% done, "
        + left / 60
        + (left % 60 < 10 ? ":0" : ":")
        + left % 60
        + " left";
  }

  void show(String text) {
    if (streams.terminal() && !text.equals(shown)) {
      streams.err().print("\r" + text + " ".repeat(Math.max(0, shown.length() - text.length())));
      streams.err().print("\r");
      streams.err().flush();
      shown = text;
    }
  }

  @Override
  public void close() {
    show("");
  }
}
