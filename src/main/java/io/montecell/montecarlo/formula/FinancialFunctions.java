package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.util.FastMath;

/** Excel's functions of cash flows. Money paid out is negative. */
final class FinancialFunctions {
  private static final int NEWTON_STEPS = 20;
  private static final int STEADY_STEPS = 12;

  /** Newton's method doubles its digits each step, so a last step this small leaves no error. */
  private static final double LAST_STEP = 1e-8;

  /** ((1 + r)ⁿ - 1) / r, which is n at r = 0 and keeps its digits near there. */
  private static final Mapping ANNUITY =
      new Mapping(
          "the annuity factor",
          (r, n) ->
              r == 0
                  ? n
                  : (r > -1 ? FastMath.expm1(n * FastMath.log1p(r)) : FastMath.pow(1 + r, n) - 1)
                      / r,
          null,
          null,
          true);

  private FinancialFunctions() {}

  /**
   * PMT, FV or PV, from the rate, the periods, the two other amounts and whether payments are in
   * advance. Each solves pv·(1 + r)ⁿ + pmt·(1 + r·type)·((1 + r)ⁿ - 1) / r + fv = 0.
   */
  static Node annuity(String name, List<Node> x) {
    Node rate = x.get(0);
    Node zero = rate.graph().constant(0);
    Node other = x.size() > 3 ? x.get(3) : zero;
    Node inAdvance = x.size() > 4 ? ScalarFunctions.truth(x.get(4)) : zero;
    Node growth = ScalarFunctions.power(rate.plus(1), x.get(1));
    Node payments = rate.map(ANNUITY, x.get(1)).times(inAdvance.select(rate, zero).plus(1));
    Node opposite =
        switch (name) {
          case "PMT" -> x.get(2).times(growth).plus(other).over(payments);
          case "FV" -> other.times(growth).plus(x.get(2).times(payments));
          default -> other.plus(x.get(2).times(payments)).over(growth);
        };
    return opposite.negate();
  }

  /**
   * NPV, whose first flow comes one period from now. A cell that does not count takes no period.
   */
  static Node netPresentValue(Node rate, Aggregates flows) {
    Node discount = rate.plus(1).reciprocal();
    Node sum = rate.graph().constant(0);
    Node factor = rate.graph().constant(1);
    for (int i = 0; i < flows.values().size(); i++) {
      factor = flows.counted().get(i).select(factor.product(discount), factor);
      sum = sum.plus(factor.product(flows.values().get(i)));
    }
    return sum;
  }

  /** XNPV, which discounts to the first date in years of 365 days. */
  static Node datedPresentValue(Node rate, List<Node> flows, List<Node> dates) {
    if (flows.size() != dates.size()) {
      throw new Refusal("it needs a date for each value");
    }
    Node logDiscount = rate.plus(1).log().over(-365);
    List<Node> terms = new ArrayList<>();
    for (int i = 0; i < flows.size(); i++) {
      Node days = Gather.whole(dates.get(i)).minus(Gather.whole(dates.get(0)));
      terms.add(
          ScalarFunctions.where(
              days.plus(1).positive(), flows.get(i).product(days.times(logDiscount).exp())));
    }
    return ArrayFunctions.sum(terms);
  }

  /**
   * IRR. Newton's method on the present value comes first, as in a spreadsheet, so that among
   * several rates it finds the same one. Where that does not settle, a steadier search takes over.
   */
  static Node internalRate(Aggregates flows, Node guess) {
    Node rate = guess;
    Node step = guess;
    for (int i = 0; i < NEWTON_STEPS; i++) {
      Node growth = rate.plus(1);
      Discounted all = discounted(flows, flow -> flow, growth.reciprocal());
      step = growth.product(all.value()).over(all.timed());
      rate = rate.plus(step);
    }
    Node found = Scalar.of(rate).unlessError(isSettled(step).min(rate.plus(1).positive()));
    return found.select(rate, steadyRate(flows, guess));
  }

  /**
   * Newton's method on ln(present value of gains / present value of costs), as a function of y =
   * ln(1 + r). That is nearly a straight line, so a few steps go a long way.
   */
  private static Node steadyRate(Aggregates flows, Node guess) {
    Node y = guess.plus(1).log();
    Node step = y;
    for (int i = 0; i < STEADY_STEPS; i++) {
      Node discount = y.negate().exp();
      Discounted gains = discounted(flows, flow -> flow.max(0), discount);
      Discounted costs = discounted(flows, flow -> flow.negate().max(0), discount);
      step =
          gains
              .value()
              .over(costs.value())
              .log()
              .over(gains.timed().over(gains.value()).minus(costs.timed().over(costs.value())));
      // A step from above pauses at 0: below it late costs swell, and would lead the search astray.
      y = y.minus(LAST_STEP).positive().select(y.plus(step).max(0), y.plus(step));
    }
    return ScalarFunctions.where(isSettled(step), y.exp().minus(1));
  }

  private static Node isSettled(Node step) {
    return step.abs().from(LAST_STEP).positive();
  }

  /** A present value, and the same with each flow multiplied by its time in periods. */
  private record Discounted(Node value, Node timed) {}

  /** Of a part of each flow, by Horner's rule for a polynomial and its derivative. */
  private static Discounted discounted(Aggregates flows, UnaryOperator<Node> part, Node discount) {
    Node value = discount.graph().constant(0);
    Node slope = value;
    for (int i = flows.values().size() - 1; i >= 0; i--) {
      Node counts = flows.counted().get(i);
      Node flow = part.apply(flows.values().get(i));
      slope = counts.select(slope.is(0) ? value : slope.product(discount).plus(value), slope);
      value = counts.select(value.is(0) ? flow : value.product(discount).plus(flow), value);
    }
    return new Discounted(value, slope.product(discount));
  }
}
