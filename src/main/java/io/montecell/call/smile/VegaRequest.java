package io.montecell.call.smile;

import io.montecell.call.cell.Tables;
import io.montecell.call.option.CallOptions;
import io.montecell.call.option.ContractOptions;
import io.montecell.call.option.Options;
import io.montecell.call.request.Contract;
import io.montecell.call.request.ContractText;
import io.montecell.call.request.Execution;
import io.montecell.call.request.Warned;
import io.montecell.call.request.Warnings;
import io.montecell.finance.market.VolQuote;
import io.montecell.finance.risk.QuoteVegas;
import io.montecell.montecarlo.engine.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** MC.VEGAS: a row for each quoted vol. */
public final class VegaRequest {
  /** Stands for the strike of a curve's vol, and the expiry of a single vol. */
  private static final String ALL = "all";

  private record VegaKey(ContractText contract, String options) {}

  private VegaRequest() {}

  public static Object[][] table(Contract contract, @Nullable Object cells) {
    CallOptions<ContractOptions> options =
        Options.read(cells, given -> ContractOptions.read(given, true, false));
    return Execution.of(options, contract.warnings())
        .table(new VegaKey(contract.text(), options.text()), () -> run(contract, options.value()));
  }

  private static Warned<Object[][]> run(Contract contract, ContractOptions options) {
    List<VolQuote> quotes = contract.model().volQuotes();
    List<Estimate> vegas =
        QuoteVegas.of(
            contract.pricing(options),
            options.methodOptions(),
            options.greekOptions(),
            options.settings());
    Map<Integer, Long> counts =
        quotes.stream()
            .collect(Collectors.groupingBy(quote -> quote.input().asset(), Collectors.counting()));
    List<Object[]> rows = new ArrayList<>();
    for (int i = 0; i < quotes.size(); i++) {
      VolQuote quote = quotes.get(i);
      int asset = quote.input().asset();
      boolean struck = quote.strike().isPresent();
      rows.add(
          new Object[] {
            asset + 1.0,
            struck || counts.getOrDefault(asset, 0L) > 1 ? quote.expiry() : ALL,
            struck ? quote.strike().getAsDouble() : ALL,
            vegas.get(i).value() + 0.0,
            Tables.orNone(vegas.get(i).stderr())
          });
    }
    return new Warned<>(
        Tables.headed(rows.stream(), "asset", "expiry", "strike", "vega", "stderr"),
        Warnings.summary(vegas.stream().map(Estimate::warnings).toList(), i -> "quote " + (i + 1)));
  }
}
