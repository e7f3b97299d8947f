package io.montecell.call.book;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The order in which a book's trades run. Those that can share their paths follow one another. */
final class TradeOrder {
  /** A description gives its dates after its strike, so the same ending suggests the same dates. */
  private record SortKey(int index, int model, String kind, String backwards) {}

  private TradeOrder() {}

  /** The indices of the sound trades: by model, then by kind of product, then by dates. */
  static List<Integer> of(List<Book.Trade> trades) {
    Map<String, Integer> models = new HashMap<>();
    List<SortKey> keys = new ArrayList<>();
    for (int i = 0; i < trades.size(); i++) {
      Book.Trade trade = trades.get(i);
      if (trade.fault().isEmpty()) {
        models.putIfAbsent(trade.model(), models.size());
        String product = trade.product();
        keys.add(
            new SortKey(
                i,
                Objects.requireNonNull(models.get(trade.model())),
                product.substring(0, product.indexOf('(') + 1),
                new StringBuilder(product).reverse().toString()));
      }
    }
    return keys.stream()
        .sorted(
            Comparator.comparingInt(SortKey::model)
                .thenComparing(SortKey::kind)
                .thenComparing(SortKey::backwards))
        .map(SortKey::index)
        .toList();
  }
}
