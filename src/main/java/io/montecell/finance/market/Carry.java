package io.montecell.finance.market;

import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What decides discounting and forwards: the interest rate, and each asset's dividends and
 * currency.
 *
 * @param yields each asset's continuous dividend yield
 * @param dividends each asset's discrete dividends
 */
public record Carry(
    Curve rate, List<Curve> yields, List<Dividends> dividends, Optional<Quanto> quanto) {
  /** The default bump of a rate or a yield: 40 basis points. */
  public static final double STEP = 4e-3;

  /** With yields alone. */
  public Carry(Curve rate, List<Curve> yields) {
    this(rate, yields, Collections.nCopies(yields.size(), Dividends.NONE), Optional.empty());
  }

  public static Carry of(Curve rate, Curve dividend) {
    return new Carry(rate, List.of(dividend));
  }

  public Carry with(Quanto terms) {
    return new Carry(rate, yields, dividends, Optional.of(terms));
  }

  /** As the first asset's own currency sees it, in which its options are quoted. */
  public Carry inOwnCurrency() {
    return quanto
        .map(terms -> new Carry(terms.assetRates().get(0), yields, dividends, Optional.empty()))
        .orElse(this);
  }

  /** Without the ex-dates after a time. */
  public Carry until(double time) {
    return new Carry(rate, yields, dividends.stream().map(own -> own.until(time)).toList(), quanto);
  }

  /** The value at one time of 1 paid at another. */
  public Node discount(Market market, Node from, Node to) {
    return interest(market, from, to).negate().exp();
  }

  public Node interest(Market market, Node from, Node to) {
    return rate.rate(market, Input.RATE, Input.ALL, from, to);
  }

  /** The logarithm of the factor by which the asset's forward grows, cash dividends aside. */
  public Node growth(Market market, int asset, Node from, Node to) {
    Node growth = drift(market, asset, from, to);
    for (Dividends.Payment payment : payments(market, asset, from, to)) {
      growth = growth.plus(payment.retained().log());
    }
    return growth;
  }

  /** The same without any discrete dividend: the integral of the drift of dS/S. */
  public Node drift(Market market, int asset, Node from, Node to) {
    return interest(market, from, to).minus(dividendYield(market, asset, from, to));
  }

  /** The integral of the rate less the drift: the dividend yield, and any quanto adjustment. */
  public Node dividendYield(Market market, int asset, Node from, Node to) {
    Node paid = yields.get(asset).rate(market, Input.DIVIDEND, asset, from, to);
    return quanto.isEmpty()
        ? paid
        : paid.plus(interest(market, from, to).minus(quanto.get().drift(market, asset, from, to)));
  }

  /** The asset's discrete dividends after one time and by another. */
  public List<Dividends.Payment> payments(Market market, int asset, Node from, Node to) {
    return dividends.get(asset).payments(market, asset, from.value(), to.value());
  }

  /**
   * What the cash dividends between two times take from the forward for the second, if the price is
   * always high enough to pay them.
   */
  public Node cashDividends(Market market, int asset, Node from, Node to) {
    Node sum = market.graph().constant(0);
    for (Dividends.Payment payment : payments(market, asset, from, to)) {
      if (!payment.cash().is(0)) {
        sum =
            sum.plus(
                payment.cash().times(growth(market, asset, market.time(payment.time()), to).exp()));
      }
    }
    return sum;
  }

  /** Those of every asset, in no order. */
  public double[] exDates() {
    return dividends.stream().flatMapToDouble(Dividends::exDates).toArray();
  }

  /** Whether some dividend is an amount of cash, after which a price is no longer lognormal. */
  public boolean paysCash() {
    return dividends.stream().anyMatch(Dividends::paysCash);
  }

  /**
   * Whether {@link #drift} is the whole drift. If not, the model must use {@link #quantoLoading}.
   */
  public boolean knowsDrift() {
    return quanto.isEmpty() || !quanto.get().vols().isEmpty();
  }

  /** What a quanto's drift loses for each unit of the asset's vol; 0 if it is no quanto. */
  public Node quantoLoading(Market market, int asset) {
    return quanto.isEmpty() ? market.graph().constant(0) : quanto.get().loading(market, asset);
  }

  /** Every curve of rates or yields. */
  public Stream<Curve> curves() {
    return Stream.of(List.of(rate), yields, quanto.map(Quanto::assetRates).orElse(List.of()))
        .flatMap(List::stream);
  }

  /** The times at which a rate or a yield changes. */
  public DoubleStream knots() {
    return curves()
        .filter(curve -> !curve.isFlat())
        .flatMapToDouble(curve -> Arrays.stream(curve.times()));
  }

  /** The largest quoted rate or yield, by size. */
  public double largestRate() {
    return curves()
        .flatMapToDouble(curve -> Arrays.stream(curve.values()))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  /** The rate and the yields. */
  public List<Input> inputs() {
    List<Input> inputs = new ArrayList<>(List.of(Input.free(Input.RATE, Input.ALL, STEP)));
    for (int asset = 0; asset < yields.size(); asset++) {
      inputs.add(Input.free(Input.DIVIDEND, asset, STEP));
    }
    return inputs;
  }

  /** The inputs of any discrete dividends and quanto terms, which a model lists after its own. */
  public List<Input> furtherInputs() {
    List<Input> inputs = new ArrayList<>();
    for (int asset = 0; asset < yields.size(); asset++) {
      inputs.addAll(dividends.get(asset).inputs(asset));
      if (quanto.isPresent()) {
        inputs.addAll(quanto.get().inputs(asset));
      }
    }
    List<String> order =
        List.of(
            Dividends.CASH,
            Dividends.PROPORTIONAL,
            Quanto.ASSET_RATE,
            Quanto.FX_VOL,
            Quanto.FX_CORRELATION);
    inputs.sort(Comparator.comparingInt(input -> order.indexOf(input.name())));
    return inputs;
  }
}
