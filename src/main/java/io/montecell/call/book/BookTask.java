package io.montecell.call.book;

import io.montecell.base.Refusal;
import io.montecell.call.cell.ValuationDate;
import io.montecell.call.option.ContractOptions;
import io.montecell.call.option.Options;
import io.montecell.call.request.Contract;
import io.montecell.finance.market.Shock;
import io.montecell.finance.risk.Revaluation;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.RunSettings;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A piece of a book's work that any machine can do from its text and history alone: one trade, some
 * scenarios and a range of replicates.
 *
 * @param scenarios empty for the trade's value and Greeks
 */
public record BookTask(
    String model,
    String product,
    ValuationDate date,
    String options,
    List<List<Shock>> scenarios,
    int part,
    int parts)
    implements Serializable {
  /** For one unit of the trade; {@code failure} is empty if there is none. */
  public record Result(Revaluation.Share share, String failure) implements Serializable {}

  public Result run(int threads, Deadline deadline) {
    return run(threads, deadline, new LatestModel());
  }

  Result run(int threads, Deadline deadline, LatestModel models) {
    try {
      ContractOptions request =
          Options.read(options, given -> ContractOptions.read(given, scenarios.isEmpty(), false))
              .value();
      RunSettings asked = request.settings();
      RunSettings settings =
          new RunSettings(asked.paths(), asked.seed(), asked.generator(), threads, deadline);
      Contract contract = models.read(model, date).contract(product);
      Revaluation work =
          new Revaluation(
              contract.pricing(request), request.methodOptions(), settings, part, parts);
      Revaluation.Share share =
          scenarios.isEmpty()
              ? work.valueAndGreeks(request.greekOptions())
              : work.profits(scenarios);
      List<String> warnings =
          Stream.concat(contract.warnings().stream(), share.warnings().stream()).toList();
      return new Result(new Revaluation.Share(share.values(), share.price(), warnings), "");
    } catch (Deadline.Exceeded e) {
      throw e;
    } catch (Refusal e) {
      return new Result(new Revaluation.Share(List.of(), null, List.of()), e.reason());
    }
  }
}
