package io.montecell.host;

import io.montecell.sheet.HelpFunctions;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The log of MC.ERRORS as the text of a dialog. */
public final class LatestErrors {
  public static final String TITLE = "Montecell: latest errors and warnings";

  private static final int MOST_ENTRIES = 8;
  private static final int LONGEST_CAUSE = 300;

  private LatestErrors() {}

  public static String text() {
    Object[][] log = HelpFunctions.errors();
    if (log.length == 1) {
      return "No Montecell function has failed or warned in this session.";
    }
    String shown =
        Arrays.stream(log)
            .skip(1)
            .limit(MOST_ENTRIES)
            .map(entry -> entry[0] + ": " + shortened(entry[1].toString()))
            .collect(Collectors.joining("\n\n"));
    return log.length - 1 > MOST_ENTRIES ? shown + "\n\n=MC.ERRORS() lists the rest." : shown;
  }

  private static String shortened(String cause) {
    return cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "…" : cause;
  }
}
