package io.montecell.call.book;

import io.montecell.call.cell.ValuationDate;
import io.montecell.call.request.Problems;
import org.jspecify.annotations.Nullable;

/**
 * Reads trades' models, and keeps the latest. Trades on one model follow one another, and so share
 * the reading of its quotes and any local vol's tables. Any thread may use it.
 */
final class LatestModel {
  private record ModelRead(String text, ValuationDate date, Problems.DatedModel model) {}

  private volatile @Nullable ModelRead latest;

  Problems.DatedModel read(String text, ValuationDate date) {
    ModelRead known = latest;
    if (known == null || !known.text().equals(text) || !known.date().equals(date)) {
      known = new ModelRead(text, date, Problems.model(text, date));
      latest = known;
    }
    return known.model();
  }
}
