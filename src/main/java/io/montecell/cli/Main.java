package io.montecell.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.montecell.base.Refusal;
import io.montecell.host.SheetFunction;
import io.montecell.sheet.Functions;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code montecell} command. */
@Command(
    name = "montecell",
    description = "Monte Carlo prices, Greeks, integrals and samplers as spreadsheet formulas.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {"0:fine", "1:a formula or row failed", "2:wrong call or unreadable file"})
public final class Main {
  static final int FINE = 0;
  static final int FAILED = 1;
  static final int WRONG_CALL = 2;

  private Main() {}

  public static void main(String[] arguments) {
    // POI logs through Log4j, which would complain on stdout that it has nowhere to write.
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    System.setProperty("org.apache.logging.log4j.simplelog.level", "OFF");
    Functions.host("command line");
    StandardStreams streams =
        new StandardStreams(
            System.in,
            new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            ProgressLine.onTerminal());
    System.exit(run(SheetFunction.in(Functions.CLASSES), streams, arguments));
  }

  /** Runs a command and returns its exit status. */
  static int run(List<SheetFunction> functions, StandardStreams streams, String... arguments) {
    CommandLine command =
        new CommandLine(new Main())
            .addSubcommand(new PriceCommand(functions, streams))
            .addSubcommand(
                new CommandLine(new EvalCommand(functions, streams))
                    .setUnmatchedOptionsArePositionalParams(true))
            .addSubcommand(new RecalcCommand(functions, streams))
            .addSubcommand(new SimulateCommand(functions, streams))
            .addSubcommand(new BookCommand(streams))
            .addSubcommand(new FunctionsCommand(functions, streams))
            .setOut(streams.out())
            .setErr(streams.err())
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler(
                (e, failed, parsed) -> {
                  if (e instanceof IOException || e instanceof Refusal) {
                    return wrongCall(streams, String.valueOf(e.getMessage()));
                  }
                  throw e;
                });
    try {
      int status = command.execute(arguments);
      return streams.out().checkError() ? wrongCall(streams, "cannot write the results") : status;
    } catch (OutOfMemoryError e) {
      return wrongCall(streams, "out of memory: allow more, as with JAVA_OPTS=-Xmx4g");
    }
  }

  private static int wrongCall(StandardStreams streams, String cause) {
    streams.complain(cause);
    return WRONG_CALL;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Montecell " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
