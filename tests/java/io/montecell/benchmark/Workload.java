package io.montecell.benchmark;

import io.montecell.sheet.DeskFunctions;
import io.montecell.sheet.EstimateFunctions;
import io.montecell.sheet.PricingFunctions;
import java.util.concurrent.atomic.AtomicLong;

/** The contracts that the libraries price: one year, with spot and strike 100. */
enum Workload {
  EUROPEAN("european(call,100,1)", 0),
  ASIAN("asian(call,100,1,252)", 0),
  ACCRUAL("payoff(SUM(IF(S>90,IF(S<110,1,0),0)),1,252)", 0),
  BARRIER("barrier(call,100,1,up-out,130)", 0),
  BASKET(
      "gbm({" + "100,".repeat(9) + "100},0.05,0.2,0,0.5)",
      "basket(call,100,1,{" + "0.1,".repeat(9) + "0.1})",
      0),
  HESTON("heston(100,0.05,0.04,1.5,0.05,0.4,-0.6)", "european(call,100,1)", 0.002),
  HESTON_ASIAN("heston(100,0.02,0.04,1.5,0.04,0.6,-0.7)", "asian(call,100,1,252)", 0.005),
  AMERICAN("american(put,100,1,50)", 0.01),
  /** For a finite-difference grid, which has no sampling error. */
  AMERICAN_AT_ANY_TIME("american(put,100,1)", 0),
  /** The European's five Greeks; the value and error compared are delta's. */
  GREEKS("european(call,100,1)", 0.001);

  static final String GBM = "gbm(100,0.05,0.2)";
  private static final AtomicLong SEEDS = new AtomicLong();

  final String model;
  final String product;

  /** The share by which a scheme, a rule or a bump may move a library's value. */
  final double bias;

  Workload(String product, double bias) {
    this(GBM, product, bias);
  }

  Workload(String model, String product, double bias) {
    this.model = model;
    this.product = product;
    this.bias = bias;
  }

  /** Options with a new seed, so that the cache never answers. */
  static Object[][] fresh(String options) {
    return new Object[][] {{options + "; seed=" + SEEDS.incrementAndGet()}};
  }

  static double price(String model, String product, String options) {
    return (Double) PricingFunctions.price(model, product, fresh(options));
  }

  /** Montecell's answer, through the worksheet functions. */
  Quote montecell(String options) {
    Object[][] cells = fresh(options);
    if (this == GREEKS) {
      Object[] delta = DeskFunctions.greeks(model, product, cells)[1];
      return new Quote((Double) delta[1], (Double) delta[2]);
    }
    return new Quote(
        (Double) PricingFunctions.price(model, product, cells),
        (Double) EstimateFunctions.stderr(model, product, cells));
  }
}
