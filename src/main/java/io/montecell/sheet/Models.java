package io.montecell.sheet;

import io.montecell.model.Gbm;
import io.montecell.model.Model;
import io.montecell.numeric.Numbers;
import io.montecell.numeric.Refusal;
import java.util.List;

/** Descriptions of models. */
final class Models {
  static final Kind<Model> GBM =
      new Kind<>("gbm", "spot rate vol dividend correlation", Models::gbm);
  static final Catalog<Model> ALL = new Catalog<>("model", List.of(GBM));

  private Models() {}

  private static Model gbm(List<Argument> in) {
    if (in.get(4).given()) {
      throw new Refusal("correlation is given, but a model has one asset: leave it out");
    }
    double spot = in.get(0).positive();
    double rate = rate(in.get(1));
    double vol = fraction(in.get(2), in.get(2).nonNegative(), 5);
    return new Gbm(spot, rate, vol, in.get(3).given() ? rate(in.get(3)) : 0);
  }

  private static double rate(Argument argument) {
    return fraction(argument, argument.number(), 1);
  }

  /** Catches a percentage typed without its sign. */
  private static double fraction(Argument argument, double value, double most) {
    if (Math.abs(value) > most) {
      throw argument.refuse(
          ", which is %s%%: did you mean %s%%?"
              .formatted(Numbers.brief(100 * value), Numbers.brief(value)));
    }
    return value;
  }
}
