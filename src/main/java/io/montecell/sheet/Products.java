package io.montecell.sheet;

import io.montecell.numeric.Limits;
import io.montecell.numeric.Numbers;
import io.montecell.numeric.Refusal;
import io.montecell.product.Asian;
import io.montecell.product.Digital;
import io.montecell.product.European;
import io.montecell.product.OptionType;
import io.montecell.product.Payoff;
import io.montecell.product.Product;
import io.montecell.product.Schedule;
import java.util.List;
import java.util.OptionalDouble;

/** Descriptions of products. */
final class Products {
  private static final int MOST_YEARS = 200;

  static final Kind<Product> EUROPEAN =
      new Kind<>(
          "european",
          "type strike expiry",
          in -> new European(type(in.get(0)), in.get(1).nonNegative(), expiry(in.get(2))));
  static final Kind<Product> DIGITAL =
      new Kind<>(
          "digital",
          "type strike expiry cash",
          in ->
              new Digital(
                  type(in.get(0)),
                  in.get(1).nonNegative(),
                  expiry(in.get(2)),
                  in.get(3).number(1)));
  static final Kind<Product> ASIAN =
      new Kind<>("asian", "type strike expiry fixings average pastFixings", Products::asian);
  static final Kind<Product> PAYOFF =
      new Kind<>("payoff", "formula expiry fixings", Products::payoff);
  static final Catalog<Product> ALL =
      new Catalog<>("product", List.of(EUROPEAN, DIGITAL, ASIAN, PAYOFF));

  private Products() {}

  private static Product asian(List<Argument> in) {
    OptionType type = type(in.get(0));
    OptionalDouble strike =
        in.get(1).is("floating")
            ? OptionalDouble.empty()
            : OptionalDouble.of(in.get(1).nonNegative());
    Schedule fixings = schedule(in.get(3), expiry(in.get(2)));
    Asian.Average average =
        in.get(4).given() ? in.get(4).choice(Asian.Average.values()) : Asian.Average.ARITHMETIC;
    double[] past = in.get(5).given() ? in.get(5).numbers() : new double[0];
    for (double fixing : past) {
      if (fixing <= 0) {
        throw new Refusal(
            "pastFixings holds " + Numbers.brief(fixing) + ": a price must be above 0");
      }
    }
    return new Asian(type, strike, fixings, average, past);
  }

  private static Product payoff(List<Argument> in) {
    double expiry = expiry(in.get(1));
    return new Payoff(
        Formulas.read(in.get(0)),
        in.get(2).given() ? schedule(in.get(2), expiry) : Schedule.even(1, expiry));
  }

  private static OptionType type(Argument argument) {
    if (argument.is("c") || argument.is("p")) {
      boolean call = argument.is("c");
      argument.show(call ? "call" : "put");
      return call ? OptionType.CALL : OptionType.PUT;
    }
    return argument.choice(OptionType.values());
  }

  private static double expiry(Argument argument) {
    double expiry = argument.nonNegative();
    if (expiry > MOST_YEARS) {
      throw argument.refuse(
          ", which looks like a date or a count of days: give years from today, at most "
              + MOST_YEARS
              + ", such as (date - TODAY())/365");
    }
    return expiry;
  }

  /** One whole number is a count of dates; anything else is the times themselves. */
  private static Schedule schedule(Argument argument, double expiry) {
    double[] times = argument.numbers();
    if (times.length == 1 && times[0] == Math.rint(times[0])) {
      return Schedule.even(argument.count(1, Limits.STEPS), expiry);
    }
    if (times.length > Limits.STEPS) {
      throw new Refusal(argument.name() + " has more than the limit of " + Limits.STEPS + " dates");
    }
    return Schedule.of(argument.name(), times, expiry);
  }
}
