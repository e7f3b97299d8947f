package io.montecell.montecarlo.formula;

import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.math.RoundingMode;
import java.util.List;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.hipparchus.util.FastMath;

/** Excel's functions of single numbers that are not plain node arithmetic. */
public final class ScalarFunctions {
  static final Mapping SIN = Mapping.smooth("SIN", FastMath::sin, x -> x.map(ScalarFunctions.COS));
  static final Mapping COS = Mapping.smooth("COS", FastMath::cos, x -> x.map(SIN).negate());
  static final Mapping TAN =
      Mapping.smooth("TAN", FastMath::tan, x -> x.map(COS).square().reciprocal());
  static final Mapping ASIN =
      Mapping.smooth("ASIN", FastMath::asin, x -> x.square().from(1).sqrt().reciprocal());
  static final Mapping ACOS =
      Mapping.smooth("ACOS", FastMath::acos, x -> x.square().from(1).sqrt().reciprocal().negate());
  static final Mapping ATAN =
      Mapping.smooth("ATAN", FastMath::atan, x -> x.square().plus(1).reciprocal());
  static final Mapping SINH =
      Mapping.smooth("SINH", FastMath::sinh, x -> x.map(ScalarFunctions.COSH));
  static final Mapping COSH = Mapping.smooth("COSH", FastMath::cosh, x -> x.map(SINH));
  static final Mapping TANH =
      Mapping.smooth("TANH", FastMath::tanh, x -> x.map(COSH).square().reciprocal());
  private static final Mapping LOG10 =
      Mapping.smooth("LOG10", FastMath::log10, x -> x.times(StrictMath.log(10)).reciprocal());
  private static final Mapping DIGAMMA = Mapping.jumping("DIGAMMA", Digamma::value);
  static final Mapping GAMMA =
      Mapping.smooth(
          "GAMMA", Gamma::value, x -> x.map(ScalarFunctions.GAMMA).times(x.map(DIGAMMA)));
  static final Mapping GAMMALN =
      Mapping.smooth("GAMMALN", x -> x > 0 ? LogGamma.value(x) : Double.NaN, x -> x.map(DIGAMMA));
  static final Mapping INT = Mapping.jumping("INT", Rounding::floor);
  static final Mapping MOD = new Mapping("MOD", Rounding::mod, null, null);
  static final Mapping ROUND = rounding("ROUND", RoundingMode.HALF_UP);
  static final Mapping ROUNDUP = rounding("ROUNDUP", RoundingMode.UP);
  static final Mapping ROUNDDOWN = rounding("ROUNDDOWN", RoundingMode.DOWN);
  static final Mapping FLOOR = new Mapping("FLOOR", Rounding::floor, null, null);
  static final Mapping CEILING = new Mapping("CEILING", Rounding::ceiling, null, null);
  private static final Mapping LOG_OF_BASE =
      Mapping.smooth(
          "LOG to the base ",
          b -> b > 0 && b != 1 ? FastMath.log(b) : Double.NaN,
          Node::reciprocal);
  private static final Mapping POWER =
      new Mapping(
          "POWER",
          (a, b) -> Double.isNaN(a) || (a == 0 && b == 0) ? Double.NaN : FastMath.pow(a, b),
          (a, b) -> b.times(power(a, b.minus(1))),
          (a, b) -> power(a, b).times(a.log()));

  private ScalarFunctions() {}

  static Node log10(Node x) {
    return x.hasKnownLog() ? x.log().over(StrictMath.log(10)) : x.map(LOG10);
  }

  static Node log(Node x, Node base) {
    return x.log().over(base.map(LOG_OF_BASE));
  }

  static Node power(Node base, Node exponent) {
    if (base.random() && exponent.is(0.5)) {
      return base.sqrt();
    }
    for (int n = 1; n <= 16 && base.random(); n++) {
      if (exponent.is(n) || exponent.is(-n)) {
        Node product = wholePower(base, n);
        return exponent.is(n) ? product : product.reciprocal();
      }
    }
    // A known logarithm is right even where the base is too small or too large for a double.
    return base.random() && base.hasKnownLog()
        ? base.log().times(exponent).exp()
        : base.map(POWER, exponent);
  }

  private static Node wholePower(Node base, int n) {
    if (n == 1) {
      return base;
    }
    Node square = wholePower(base, n / 2).square();
    return n % 2 == 0 ? square : square.times(base);
  }

  /** The value where the flag is set; undefined elsewhere. */
  public static Node where(Node flag, Node value) {
    return flag.select(value, flag.graph().constant(Double.NaN));
  }

  /** The same number, but undefined where it is infinite, as a cell would be. */
  static Node finite(Node x) {
    return x.plus(x.times(0));
  }

  /** The flag that a number is not zero. */
  static Node truth(Node x) {
    return x.abs().positive();
  }

  /** Pairs of a condition and a value; undefined if no condition holds. */
  static Node firstTrue(List<Node> pairs) {
    Node result = pairs.get(0).graph().constant(Double.NaN);
    for (int i = pairs.size() - 2; i >= 0; i -= 2) {
      result = truth(pairs.get(i)).select(pairs.get(i + 1), result);
    }
    return result;
  }

  private static Mapping rounding(String name, RoundingMode mode) {
    return new Mapping(name, (x, digits) -> Rounding.round(x, digits, mode), null, null);
  }
}
