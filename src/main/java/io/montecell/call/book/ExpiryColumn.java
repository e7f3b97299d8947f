package io.montecell.call.book;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.call.cell.Argument;
import io.montecell.call.description.Schedules;
import io.montecell.finance.market.Shock;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of shocks to the vols of one expiry, with a header such as "vol 6M" or "vol 2 1Y %".
 * Several such columns make a curve of shocks: straight between their tenors, and level beyond.
 *
 * @param parallel the header of the same shock to every expiry
 */
record ExpiryColumn(String header, String parallel, double years) {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)\\s*vol[\\s_-]*(?:(\\d{1,3})[\\s_-]+)?(\\d{1,4} ?[DWMY])\\s*\\(?(%?)\\)?\\s*");

  static Optional<ExpiryColumn> of(String header) {
    Matcher parts = HEADER.matcher(header);
    return parts.matches()
        ? Optional.of(
            new ExpiryColumn(
                header,
                "vol " + Objects.requireNonNullElse(parts.group(1), "") + parts.group(3),
                Schedules.times(new Argument(header, parts.group(2)))[0]))
        : Optional.empty();
  }

  /** The parallel shock, kept to this column's expiries among all the table's. */
  Shock narrow(Shock shock, List<ExpiryColumn> all) {
    double[] others =
        all.stream()
            .filter(other -> other.parallel.equals(parallel) && !other.equals(this))
            .mapToDouble(ExpiryColumn::years)
            .toArray();
    if (others.length == 0 || Arrays.stream(others).anyMatch(other -> other == years)) {
      throw new Refusal(
          "shocks has the header "
              + Spelling.quoted(header)
              + (others.length == 0
                  ? " alone, which would move every expiry: add columns for the tenors beside it, such as vol 1M and vol 2Y, which may hold 0"
                  : " and another for the same tenor: keep one"));
    }
    return new Shock(
        shock.name(),
        shock.asset(),
        shock.amount(),
        shock.relative(),
        new Shock.Bucket(
            Arrays.stream(others)
                .filter(other -> other < years)
                .max()
                .orElse(Double.NEGATIVE_INFINITY),
            years,
            Arrays.stream(others)
                .filter(other -> other > years)
                .min()
                .orElse(Double.POSITIVE_INFINITY)));
  }
}
