package io.montecell.finance.analytic;

import org.hipparchus.util.FastMath;

/**
 * The logarithm of the characteristic function of ln(S/F) at u - i/2, for a time and a real u. It
 * adds up over independent parts of the price.
 */
public interface LogPriceTransform {
  /** Hipparchus's own checks every operand for NaN, which is too slow for a calibration. */
  record ComplexNumber(double re, double im) {
    ComplexNumber plus(ComplexNumber z) {
      return new ComplexNumber(re + z.re, im + z.im);
    }

    ComplexNumber plus(double x) {
      return new ComplexNumber(re + x, im);
    }

    ComplexNumber from(double x) {
      return new ComplexNumber(x - re, -im);
    }

    ComplexNumber times(ComplexNumber z) {
      return new ComplexNumber(re * z.re - im * z.im, re * z.im + im * z.re);
    }

    ComplexNumber times(double x) {
      return new ComplexNumber(re * x, im * x);
    }

    ComplexNumber reciprocal() {
      return new ComplexNumber(re / squaredNorm(), -im / squaredNorm());
    }

    double squaredNorm() {
      return re * re + im * im;
    }

    /** The root with a positive real part, of a number that has one too. */
    ComplexNumber sqrt() {
      double root = Math.sqrt((Math.sqrt(squaredNorm()) + re) / 2);
      return new ComplexNumber(root, im / (2 * root));
    }

    ComplexNumber exp() {
      double size = FastMath.exp(re);
      return new ComplexNumber(size * FastMath.cos(im), size * FastMath.sin(im));
    }

    /** ln(1 + this), which keeps its digits near 0. */
    ComplexNumber log1p() {
      return new ComplexNumber(
          FastMath.log1p(2 * re + squaredNorm()) / 2, FastMath.atan2(im, 1 + re));
    }
  }

  ComplexNumber at(double u, double time);

  default LogPriceTransform plus(LogPriceTransform other) {
    return (u, time) -> at(u, time).plus(other.at(u, time));
  }

  static LogPriceTransform diffusion(double vol) {
    return (u, time) -> new ComplexNumber(-vol * vol * time * (u * u + 0.25) / 2, 0);
  }

  /** On the branch that stays continuous (Albrecher and others, 2007). */
  static LogPriceTransform heston(double v0, double kappa, double theta, double xi, double rho) {
    return (u, time) -> {
      double alpha = u * u + 0.25;
      ComplexNumber beta = new ComplexNumber(kappa - rho * xi / 2, -rho * xi * u);
      ComplexNumber d = beta.times(beta).plus(xi * xi * alpha).sqrt();
      ComplexNumber inverse = beta.plus(d).reciprocal();
      // (β - d)/ξ², written so that a small ξ loses no digits.
      ComplexNumber root = inverse.times(-alpha);
      ComplexNumber g = root.times(xi * xi).times(inverse);
      ComplexNumber decay = d.times(-time).exp();
      ComplexNumber rise = decay.from(1);
      ComplexNumber log = g.times(rise).times(g.from(1).reciprocal()).log1p();
      ComplexNumber level = root.times(time).plus(log.times(-2 / (xi * xi))).times(kappa * theta);
      return level.plus(root.times(rise).times(g.times(decay).from(1).reciprocal()).times(v0));
    };
  }

  /** With z = ½ + iu, it is intensity·time·(E[Jᶻ] - 1 - z·(E[J] - 1)) for a jump's factor J. */
  static LogPriceTransform jumps(double intensity, double mean, double vol) {
    double meanJump = FastMath.expm1(mean + vol * vol / 2);
    return (u, time) -> {
      ComplexNumber z = new ComplexNumber(0.5, u);
      return z.times(z.times(vol * vol / 2).plus(mean))
          .exp()
          .plus(z.times(-meanJump))
          .plus(-1)
          .times(intensity * time);
    };
  }
}
