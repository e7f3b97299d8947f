package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.ErfDifference;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.apache.poi.ss.formula.eval.EvaluationException;

/** Probability distributions and special functions, accurate far into the tails. */
final class DistributionBuiltIns {

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** Whole numbers are exact up to here. */
  private static final double MOST_TRIALS = 0x1p53;

  private DistributionBuiltIns() {}

  static void addTo(BuiltInTable table) {
    addContinuous(table);
    addQuantiles(table);
    addDiscrete(table);
    table.scalar("GAMMA", 1, a -> Gamma.value(a[0]));
    table.scalar("GAMMALN GAMMALN.PRECISE", 1, a -> LogGamma.value(a[0]));
    table.scalar("ERFC ERFC.PRECISE", 1, a -> Erfc.value(a[0]));
    table.numeric(
        "ERF ERF.PRECISE",
        "vV",
        a -> a.has(1) ? ErfDifference.value(a.number(0), a.number(1)) : Erf.value(a.number(0)));
  }

  private static void addContinuous(BuiltInTable table) {
    table.scalar(
        "NORM.DIST NORMDIST", 4, a -> densityOrCdf(NormalDistribution.of(a[1], a[2]), a[0], a[3]));
    table.scalar("NORM.S.DIST", 2, a -> densityOrCdf(NORMAL, a[0], a[1]));
    table.scalar("NORMSDIST", 1, a -> NORMAL.cumulativeProbability(a[0]));
    table.scalar("PHI", 1, a -> NORMAL.density(a[0]));
    table.scalar("GAUSS", 1, a -> Erf.value(a[0] / Math.sqrt(2)) / 2);
    table.scalar(
        "LOGNORM.DIST",
        4,
        a -> densityOrCdf(LogNormalDistribution.of(a[1], a[2]), above0(a[0]), a[3]));
    table.scalar(
        "LOGNORMDIST",
        3,
        a -> LogNormalDistribution.of(a[1], a[2]).cumulativeProbability(above0(a[0])));
    table.scalar(
        "EXPON.DIST EXPONDIST",
        3,
        a -> densityOrCdf(ExponentialDistribution.of(1 / above0(a[1])), from0(a[0]), a[2]));
    table.scalar(
        "GAMMA.DIST GAMMADIST",
        4,
        a -> densityOrCdf(GammaDistribution.of(a[1], a[2]), from0(a[0]), a[3]));
    table.scalar(
        "WEIBULL.DIST WEIBULL",
        4,
        a -> densityOrCdf(WeibullDistribution.of(a[1], a[2]), from0(a[0]), a[3]));
    table.scalar("CHISQ.DIST", 3, a -> densityOrCdf(chiSquared(a[1]), from0(a[0]), a[2]));
    table.scalar(
        "CHISQ.DIST.RT CHIDIST", 2, a -> chiSquared(a[1]).survivalProbability(from0(a[0])));
    table.scalar("T.DIST", 3, a -> densityOrCdf(student(a[1]), a[0], a[2]));
    table.scalar("T.DIST.RT", 2, a -> student(a[1]).survivalProbability(a[0]));
    table.scalar("T.DIST.2T", 2, a -> tails(a, 2));
    table.scalar("TDIST", 3, a -> tails(a, (int) a[2]));
    table.scalar("F.DIST", 4, a -> densityOrCdf(fisher(a), from0(a[0]), a[3]));
    table.scalar("F.DIST.RT FDIST", 3, a -> fisher(a).survivalProbability(from0(a[0])));
    table.numeric("BETA.DIST", "vvvvVV", a -> beta(a, 4, a.truth(3, true)));
    table.numeric("BETADIST", "vvvVV", a -> beta(a, 3, true));
  }

  private static void addQuantiles(BuiltInTable table) {
    table.scalar("NORM.S.INV NORMSINV", 1, a -> NORMAL.inverseCumulativeProbability(a[0]));
    table.scalar(
        "NORM.INV NORMINV",
        3,
        a -> a[1] + above0(a[2]) * NORMAL.inverseCumulativeProbability(a[0]));
    table.scalar(
        "LOGNORM.INV LOGINV",
        3,
        a -> LogNormalDistribution.of(a[1], a[2]).inverseCumulativeProbability(above0(a[0])));
    table.scalar(
        "GAMMA.INV GAMMAINV",
        3,
        a -> GammaDistribution.of(a[1], a[2]).inverseCumulativeProbability(a[0]));
    table.scalar("CHISQ.INV", 2, a -> chiSquared(a[1]).inverseCumulativeProbability(a[0]));
    table.scalar("CHISQ.INV.RT CHIINV", 2, a -> chiSquared(a[1]).inverseSurvivalProbability(a[0]));
    table.scalar("T.INV", 2, a -> student(a[1]).inverseCumulativeProbability(a[0]));
    table.scalar("T.INV.2T TINV", 2, a -> twoTailed(student(a[1]), a[0]));
    table.scalar("F.INV", 3, a -> fisher(a).inverseCumulativeProbability(a[0]));
    table.scalar("F.INV.RT FINV", 3, a -> fisher(a).inverseSurvivalProbability(a[0]));
    table.numeric(
        "BETA.INV BETAINV",
        "vvvVV",
        a ->
            a.number(3, 0)
                + above0(a.number(4, 1) - a.number(3, 0))
                    * BetaDistribution.of(a.number(1), a.number(2))
                        .inverseCumulativeProbability(above0(a.number(0))));
    table.scalar(
        "CONFIDENCE.NORM CONFIDENCE",
        3,
        a -> twoTailed(NORMAL, a[0]) * above0(a[1]) / Math.sqrt(Math.floor(a[2])));
    table.scalar(
        "CONFIDENCE.T",
        3,
        a -> twoTailed(student(a[2] - 1), a[0]) * above0(a[1]) / Math.sqrt(Math.floor(a[2])));
  }

  /** These go through the beta and gamma functions, which have no limit of 2^31 on a count. */
  private static void addDiscrete(BuiltInTable table) {
    table.scalar(
        "BINOM.DIST BINOMDIST", 4, a -> binomial(whole(a[0]), whole(a[1]), a[2], a[3] != 0));
    table.scalar("BINOM.INV CRITBINOM", 3, a -> binomialQuantile(whole(a[0]), a[1], a[2]));
    table.scalar(
        "POISSON.DIST POISSON",
        3,
        a ->
            a[2] != 0
                ? RegularizedGamma.Q.value(whole(a[0]) + 1, from0(a[1]))
                : RegularizedGamma.P.derivative(whole(a[0]) + 1, from0(a[1])));
    table.numeric(
        "NEGBINOM.DIST NEGBINOMDIST",
        "vvvV",
        a -> {
          double failures = whole(a.number(0));
          double successes = above0(whole(a.number(1)));
          double p = a.number(2);
          return a.truth(3, false)
              ? RegularizedBeta.value(p, successes, failures + 1)
              : p * binomial(successes - 1, failures + successes - 1, p, false);
        });
    table.numeric(
        "HYPGEOM.DIST HYPGEOMDIST",
        "vvvvV",
        a -> {
          require(a.number(3) <= Integer.MAX_VALUE && a.number(0) >= 0);
          var draws =
              HypergeometricDistribution.of(a.integer(3, 0), a.integer(2, 0), a.integer(1, 0));
          return a.truth(4, false)
              ? draws.cumulativeProbability(a.integer(0, 0))
              : draws.probability(a.integer(0, 0));
        });
  }

  private static double binomial(double k, double n, double p, boolean cumulative) {
    require(k <= n && p >= 0 && p <= 1);
    if (cumulative) {
      return k == n ? 1 : RegularizedBeta.complement(p, k + 1, n - k);
    }
    if (p == 0 || p == 1) {
      return k == p * n ? 1 : 0;
    }
    return RegularizedBeta.derivative(p, k + 1, n - k + 1) / (n + 1);
  }

  /** The least count whose cumulative probability reaches the level, up to rounding. */
  private static double binomialQuantile(double n, double p, double level) {
    require(level >= 0 && level <= 1 && p >= 0 && p <= 1);
    double below = -1;
    double enough = n;
    while (enough - below > 1) {
      double middle = below + Math.floor((enough - below) / 2);
      if (binomial(middle, n, p, true) >= level * (1 - 1e-14)) {
        enough = middle;
      } else {
        below = middle;
      }
    }
    return enough;
  }

  private static double beta(Operands a, int boundsAt, boolean cumulative)
      throws EvaluationException {
    double lower = a.number(boundsAt, 0);
    double width = above0(a.number(boundsAt + 1, 1) - lower);
    double x = from0((a.number(0) - lower) / width);
    require(x <= 1);
    BetaDistribution beta = BetaDistribution.of(a.number(1), a.number(2));
    return cumulative ? beta.cumulativeProbability(x) : beta.density(x) / width;
  }

  private static double densityOrCdf(
      ContinuousDistribution distribution, double x, double cumulative) {
    return cumulative != 0 ? distribution.cumulativeProbability(x) : distribution.density(x);
  }

  private static double tails(double[] a, int tails) {
    require(tails == 1 || tails == 2);
    return tails * student(a[1]).survivalProbability(from0(a[0]));
  }

  private static double twoTailed(ContinuousDistribution distribution, double probability) {
    require(probability <= 1);
    return distribution.inverseSurvivalProbability(probability / 2);
  }

  private static ContinuousDistribution chiSquared(double degrees) {
    return ChiSquaredDistribution.of(Math.floor(degrees));
  }

  private static ContinuousDistribution student(double degrees) {
    return TDistribution.of(Math.floor(degrees));
  }

  private static ContinuousDistribution fisher(double[] a) {
    return FDistribution.of(Math.floor(a[1]), Math.floor(a[2]));
  }

  private static double whole(double count) {
    require(count < MOST_TRIALS);
    return Math.floor(from0(count));
  }

  private static double above0(double x) {
    require(x > 0);
    return x;
  }

  private static double from0(double x) {
    require(x >= 0);
    return x;
  }
}
