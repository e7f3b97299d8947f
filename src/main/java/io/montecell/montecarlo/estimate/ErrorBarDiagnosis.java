package io.montecell.montecarlo.estimate;

import io.montecell.base.Numbers;
import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.engine.Tally;
import io.montecell.montecarlo.estimate.importance.EffectiveSize;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.analysis.Constancy;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reasons to doubt an error bar. The run's own tallies show whether a few paths may carry the
 * variance, and only then are its first paths looked at one by one.
 */
final class ErrorBarDiagnosis {
  /** The most paths that are looked at, and the most values held for all outputs together. */
  private static final int PATHS = 65_536;

  private static final int VALUES = 1 << 22;

  /** A run keeps up to so many outcomes, if each takes over so many passes to compute. */
  private static final int KEPT_VALUES = 1 << 19;

  private static final int LONG_PATH = 100;

  /**
   * An error below this share of the value would be harmless even if it were several times more.
   */
  private static final double MATERIAL = 1e-3;

  /**
   * A block is suspect if its share of the variance exceeds its share of the paths by this much.
   */
  private static final double DOMINANT = 0.04;

  private static final int FEW = 30;

  /** A variance needs a tail index above 2; the estimate of it is good to about a tenth. */
  private static final double HEAVY = 2.1;

  private static final String NONE_PAID =
      "no path paid: every outcome was 0, so a rare one may have been missed";
  private static final String ALL_EQUAL =
      "every path gave the same outcome, so a rare exception may have been missed";

  private final Program program;
  private final List<Integrand> integrands;
  private final EstimationPlan plan;
  private final RunSettings settings;

  ErrorBarDiagnosis(IntegrandProgram compiled, EstimationPlan plan, RunSettings settings) {
    this.program = compiled.program();
    this.integrands = compiled.integrands();
    this.plan = plan;
    this.settings = settings;
  }

  /** Room for each integrand's outcomes, or else none if a second run would cost little more. */
  static double[][] worthKeeping(IntegrandProgram compiled, SamplingDesign design) {
    int count = compiled.integrands().size();
    boolean keep =
        design.size() <= Math.min(PATHS, KEPT_VALUES / count)
            && compiled.program().length() > LONG_PATH * count;
    return new double[keep ? count : 0][keep ? (int) design.size() : 0];
  }

  /**
   * For each integrand, any doubt that is large enough to matter, from {@code [output][group]}.
   *
   * @param kept as {@link #worthKeeping} gave it, and filled by the run
   */
  List<Optional<String>> warnings(SamplingDesign design, Tally[][] tallies, double[][] kept) {
    List<Moments> pooled = Arrays.stream(tallies, 0, integrands.size()).map(Tally::pooled).toList();
    boolean allZero =
        IntStream.range(0, integrands.size())
            .filter(i -> integrands.get(i).derived())
            .allMatch(i -> pooled.get(i).mean() == 0 && pooled.get(i).norm() == 0);
    List<Optional<String>> warnings = new ArrayList<>();
    Map<Integer, Estimate> suspects = new LinkedHashMap<>();
    for (int i = 0; i < integrands.size(); i++) {
      Moments moments = pooled.get(i);
      warnings.add(moments.norm() == 0 ? degenerate(i, moments, allZero) : Optional.empty());
      if (moments.norm() > 0 && concentrated(design, tallies[i])) {
        Estimate estimate =
            design.combine(tallies[i]).withPaths(design.size() * plan.pathsPerPoint());
        if (estimate.sampling() > MATERIAL * Math.abs(estimate.value())) {
          suspects.put(i, estimate);
        }
      }
    }
    if (!suspects.isEmpty()) {
      int[] outputs = suspects.keySet().stream().mapToInt(i -> i).toArray();
      double[][] sample =
          kept.length > 0
              ? Arrays.stream(outputs).mapToObj(i -> kept[i]).toArray(double[][]::new)
              : rerun(outputs, design.size() * plan.pathsPerPoint());
      for (int k = 0; k < outputs.length; k++) {
        Estimate estimate = Objects.requireNonNull(suspects.get(outputs[k]));
        warnings.set(outputs[k], examine(integrands.get(outputs[k]), sample[k], estimate, true));
      }
    }
    return warnings;
  }

  /** Any doubt about the first integrand's error bar, however small that bar is. */
  Optional<String> note(Estimate estimate) {
    if (estimate.sampling() == 0) {
      return Constancy.isConstant(integrands.get(0).value()) || madeExact()
          ? Optional.empty()
          : Optional.of(estimate.value() == 0 ? NONE_PAID : ALL_EQUAL);
    }
    return examine(integrands.get(0), rerun(new int[] {0}, estimate.paths())[0], estimate, false);
  }

  private Optional<String> degenerate(int output, Moments moments, boolean allZero) {
    Integrand integrand = integrands.get(output);
    // By the rule of three, an exception that n paths all missed has a probability below 3/n.
    boolean doubtful =
        moments.mean() == 0
            ? allZero || !integrand.derived()
            : 3.0 / (double) moments.count() > MATERIAL
                && !integrand.derived()
                && program.jumps(output);
    return doubtful && !Constancy.isConstant(integrand.value()) && !madeExact()
        ? Optional.of(moments.mean() == 0 ? NONE_PAID : ALL_EQUAL)
        : Optional.empty();
  }

  /**
   * Whether the outcome itself varies, and antithetics or controls have removed all its variance.
   */
  private boolean madeExact() {
    if (!plan.uses(Method.ANTITHETIC) && !plan.uses(Method.CONTROL)) {
      return false;
    }
    Node outcome = plan.problem().trace(plan.transform().apply(new Graph(), false)).value();
    return Engine.estimate(
                Program.of(List.of(outcome)), SamplingDesign.independent(Block.SIZE), settings)
            .get(0)
            .sampling()
        > 0;
  }

  /** Whether one block holds too much of the variance, or the run is too short to tell. */
  private static boolean concentrated(SamplingDesign design, Tally[] groups) {
    double largest = 0;
    double total = 0;
    long paths = 0;
    long longest = 0;
    for (int g = 0; g < groups.length; g++) {
      Moments moments = groups[g].moments();
      double weight = design.weights()[g] / (double) moments.count();
      largest = Math.max(largest, weight * groups[g].largestBlock());
      total = StrictMath.hypot(total, weight * moments.norm());
      paths += moments.count();
      longest = Math.max(longest, Math.min(Block.SIZE, moments.count()));
    }
    return paths <= 2L * Block.SIZE
        || (largest / total) * (largest / total) > (double) longest / (double) paths + DOMINANT;
  }

  private double[][] rerun(int[] outputs, long paths) {
    long most = Math.min(paths, Math.min(PATHS, VALUES / outputs.length));
    return Engine.sample(program, outputs, plan.design(program, most), settings);
  }

  /** Those of sorted outcomes from a centre, in increasing order: the two ends are merged. */
  private static double[] distances(double[] sorted, double centre) {
    double[] distances = new double[sorted.length];
    for (int low = 0, high = sorted.length - 1; low <= high; ) {
      int place = high - low;
      distances[place] =
          Math.abs(sorted[centre - sorted[low] > sorted[high] - centre ? low++ : high--] - centre);
    }
    return distances;
  }

  /** With {@code strongly}, heavy tails need evidence that a short tail's noise would not give. */
  private Optional<String> examine(
      Integrand integrand, double[] outcomes, Estimate estimate, boolean strongly) {
    int n = outcomes.length;
    double effective = EffectiveSize.of(outcomes);
    if (plan.uses(Method.IMPORTANCE) && effective < Math.max(Math.min(FEW, n / 4.0), n / 100.0)) {
      return Optional.of(
          "a few weights dominate (%s paths count as %s), so do not trust the error bar: use a wider proposal"
              .formatted(n, Numbers.rounded(effective, 2)));
    }
    Arrays.sort(outcomes);
    double median = outcomes[n / 2];
    double[] distances = distances(outcomes, median);
    long unusual = Arrays.stream(distances).filter(distance -> distance > 0).count();
    double pointsInRun = (double) estimate.paths() / plan.pathsPerPoint();
    if (unusual * 4 < n && (double) unusual * Math.max(1, pointsInRun / n) < FEW) {
      return Optional.of(
          "few paths differ from the rest, so the error bar is rough: use more paths");
    }
    // Hill's estimator, on the far end of the outcomes that differ from the median.
    int tail = (int) Math.min(unusual / 50, 250);
    double logExcess = 0;
    for (int i = n - tail; i < n; i++) {
      logExcess += StrictMath.log(distances[i] / distances[n - tail - 1]);
    }
    // The estimate's relative error is 1/√tail, and a skewed payoff can show an index near 2.7.
    double bound = strongly ? Math.max(1.25, 2.7 * (1 - 3.5 / Math.sqrt(tail))) : HEAVY;
    boolean heavy = tail >= 10 && tail < bound * logExcess;
    if (heavy && integrand.derived()) {
      // A difference is small on most paths and large on those that cross a kink or a jump, which
      // Hill's estimator takes for a power law. What matters is how many paths carry the variance.
      if (EffectiveSize.of(Arrays.stream(distances).map(d -> d * d).toArray()) < FEW) {
        return Optional.of(
            "a few paths carry most of the variance, so the error bar is rough: use more paths");
      }
    } else if (heavy) {
      return Optional.of(
          "heavy tails (index about %s): the variance may be infinite, so do not trust the error bar"
              .formatted(Numbers.rounded(tail / logExcess, 2)));
    }
    // Outcomes of both signs can have a mean of 0, and then an error of this size is sound.
    boolean oneSign = outcomes[0] >= 0 || outcomes[n - 1] <= 0;
    return oneSign && 2 * estimate.sampling() > Math.abs(estimate.value())
        ? Optional.of("the error is about as large as the value: use more paths")
        : Optional.empty();
  }
}
