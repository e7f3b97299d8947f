package io.montecell.call.smile;

import io.montecell.base.Numbers;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Described;
import io.montecell.call.cell.Syntax;
import io.montecell.call.cell.Tables;
import io.montecell.call.cell.ValuationDate;
import io.montecell.call.description.AsOfBuilder;
import io.montecell.call.description.ModelBuilders;
import io.montecell.call.description.SurfaceBuilder;
import io.montecell.call.option.CallOptions;
import io.montecell.call.option.Options;
import io.montecell.call.option.RunReader;
import io.montecell.call.request.Execution;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Warned;
import io.montecell.finance.calibration.Calibration;
import io.montecell.finance.calibration.ImpliedVols;
import io.montecell.finance.market.Surface;
import io.montecell.finance.model.Model;
import io.montecell.montecarlo.engine.Deadline;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * MC.CALIBRATE and MC.FIT: a model beside a surface of quotes, whose dates count from the model's
 * valuation date.
 */
public record SmileRequest(Described<Model> model, Described<Surface> surface) {
  /** The digits of a calibrated parameter: far more than the quotes decide. */
  private static final int DIGITS = 10;

  private record CalibrationKey(String model, String surface, List<String> fixed) {}

  private record FitTableKey(String model, String surface) {}

  public static SmileRequest of(@Nullable Object model, @Nullable Object surface) {
    Argument described = new Argument("model", model);
    ValuationDate date = AsOfBuilder.valuationDate(described, ValuationDate.ABSENT);
    SmileRequest request =
        new SmileRequest(
            ModelBuilders.ALL.read(described.on(date)),
            SurfaceBuilder.ALL.read(new Argument("surface", surface).on(date)));
    SurfaceBuilder.requireNear(request.surface.value(), request.model.value().quote(0));
    return request;
  }

  /** The description of the calibrated model. */
  public String calibrated(Argument fixed, @Nullable Object cells) {
    CallOptions<Deadline> options = Options.read(cells, RunReader::deadline);
    List<String> held =
        fixed.rows().stream()
            .flatMap(List::stream)
            .filter(cell -> !cell.equals(0.0))
            .flatMap(
                cell ->
                    Arrays.stream(Syntax.cell(cell).toLowerCase(Locale.ROOT).split("[\\s,;+]+")))
            .filter(name -> !name.isEmpty())
            .distinct()
            .sorted()
            .toList();
    // The given parameters are only a start, so one that is 0 is no cause for a warning.
    return Execution.of(options, surface.warnings())
        .value(
            new CalibrationKey(model.text(), surface.text(), held),
            String.class,
            () -> {
              Calibration.Calibrated result =
                  Calibration.of(model.value(), surface.value(), held, options.value());
              result
                  .arguments()
                  .values()
                  .forEach(
                      values ->
                          Arrays.setAll(
                              values,
                              i ->
                                  new BigDecimal(values[i])
                                      .round(new MathContext(DIGITS))
                                      .doubleValue()));
              return new Warned<>(
                  ModelBuilders.with(model.text(), result.arguments()),
                  result.converged()
                      ? List.of()
                      : List.of(
                          "the calibration did not converge: its error was %s vol points and still falling. The quotes may not decide every parameter: name some in fixed"
                              .formatted(Numbers.rounded(100 * result.error(), 2))));
            });
  }

  /** A row for each quote, under a header. */
  public Object[][] fit() {
    return new Execution(Problems.warnings(model, surface), false)
        .table(
            new FitTableKey(model.text(), surface.text()),
            () -> {
              ImpliedVols vols =
                  new ImpliedVols(model.value().withCarry(model.value().carry().inOwnCurrency()));
              List<Object[]> rows = new ArrayList<>();
              int unmeasured = 0;
              for (Surface.Smile smile : surface.value().smiles()) {
                for (int i = 0; i < smile.vols().length; i++) {
                  double quote = smile.vols()[i];
                  ImpliedVols.Fitted own = vols.own(smile.strikes()[i], smile.expiry(), quote);
                  rows.add(
                      new Object[] {
                        smile.expiry(), smile.strikes()[i], quote, own.vol(), own.vol() - quote
                      });
                  unmeasured += own.measured() ? 0 : 1;
                }
              }
              return new Warned<>(
                  Tables.headed(rows.stream(), "expiry", "strike", "quote", "model", "error"),
                  unmeasured == 0
                      ? List.of()
                      : List.of(
                          "at %s of the quotes the option is worth almost nothing, at the quoted vol and in the model. The model's vol cannot be measured there, and is shown near the quote"
                              .formatted(unmeasured)));
            });
  }
}
