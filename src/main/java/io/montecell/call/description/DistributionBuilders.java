package io.montecell.call.description;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Described;
import io.montecell.call.cell.Syntax;
import io.montecell.montecarlo.distribution.Distribution;
import io.montecell.montecarlo.distribution.Distributions;
import io.montecell.montecarlo.distribution.Rejection;
import io.montecell.montecarlo.distribution.TypedDensity;
import io.montecell.montecarlo.distribution.copula.Copula;
import io.montecell.montecarlo.distribution.copula.RankCorrelation;
import io.montecell.montecarlo.distribution.family.Family;
import io.montecell.montecarlo.distribution.family.NamedDistributions;
import io.montecell.montecarlo.distribution.mcmc.Metropolis;
import io.montecell.montecarlo.formula.Formula;
import io.montecell.montecarlo.formula.NodeArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Descriptions of distributions. */
public final class DistributionBuilders {
  private enum Factor {
    CHOLESKY,
    EIGEN
  }

  private static final double MIN_COPULA_DF = 0.5;
  private static final double MAX_COPULA_DF = 1e9;

  public static final Builder<Distribution> DISCRETE =
      new Builder<>("discrete", "values weights", DistributionBuilders::discrete);
  public static final Builder<Distribution> MIXTURE =
      new Builder<>(
          "mixture",
          "distributions weights",
          in ->
              Distributions.mixture(several(in.get("distributions")), in.get("weights").numbers()));
  public static final Builder<Distribution> TRUNCATE =
      new Builder<>(
          "truncate",
          "distribution lower upper",
          in ->
              Distributions.truncate(
                  read(in.get("distribution")), in.get("lower").bound(), in.get("upper").bound()));
  public static final Builder<Distribution> MULTINORMAL =
      new Builder<>("multinormal", "mean covariance factor", DistributionBuilders::multinormal);
  public static final Builder<Distribution> JOINT =
      new Builder<>("joint", "distributions correlation df rank", DistributionBuilders::joint);
  public static final Builder<Distribution> IID =
      new Builder<>(
          "iid",
          "distribution dimensions",
          in ->
              Distributions.iid(
                  read(in.get("distribution")), in.get("dimensions").count(1, Limits.DIMENSIONS)));
  public static final Builder<Distribution> INVERSE =
      new Builder<>("inverse", "formula", DistributionBuilders::inverse);
  public static final Builder<Distribution> REJECTION =
      new Builder<>(
          "rejection",
          "density proposal bound",
          in ->
              new Rejection(
                  density(in), read(in.get("proposal")), in.get("bound").optionalPositive()));
  public static final Builder<Distribution> METROPOLIS =
      new Builder<>("metropolis", "density start step", DistributionBuilders::metropolis);
  public static final Builder<Distribution> COMPOUND =
      new Builder<>(
          "compound",
          "frequency severity",
          in -> Distributions.compound(read(in.get("frequency")), read(in.get("severity"))));

  private static final List<Builder<Distribution>> NAMED =
      NamedDistributions.ALL.stream().map(DistributionBuilders::builder).toList();
  public static final Catalog<Distribution> ALL = catalog();

  private DistributionBuilders() {}

  /** The description of a distribution given by its name and parameters, as in MC.DIST. */
  public static String named(@Nullable Object name, @Nullable Object... parameters) {
    Argument typed = new Argument("name", name);
    for (Builder<Distribution> named : NAMED) {
      if (typed.is(named.name())) {
        for (int i = named.parameters().size(); i < parameters.length; i++) {
          Argument surplus = new Argument("p" + (i + 1), parameters[i]);
          if (surplus.given()) {
            throw surplus.refuse(
                ", but " + named.name() + " takes only " + String.join(", ", named.parameters()));
          }
        }
        return named.build(Arrays.copyOf(parameters, named.parameters().size())).text();
      }
    }
    List<String> names = NAMED.stream().map(Builder::name).toList();
    String nearest = Spelling.suggestion(typed.text(), names);
    throw typed.refuse(nearest.isEmpty() ? ": use one of " + String.join(", ", names) : nearest);
  }

  /** The description of a lognormal by its own mean and standard deviation. */
  public static String lognormal(@Nullable Object mean, @Nullable Object sd) {
    new Argument("mean", mean).required();
    return named("lognormal", null, null, mean, sd);
  }

  public static Distribution read(Argument argument) {
    return ALL.read(argument).value();
  }

  private static Catalog<Distribution> catalog() {
    List<Builder<Distribution>> builders = new ArrayList<>(NAMED);
    builders.addAll(
        List.of(
            DISCRETE,
            MIXTURE,
            TRUNCATE,
            MULTINORMAL,
            JOINT,
            IID,
            INVERSE,
            REJECTION,
            METROPOLIS,
            COMPOUND,
            CellsBuilder.CELLS));
    return new Catalog<>("distribution", builders);
  }

  private static Builder<Distribution> builder(Family family) {
    return new Builder<>(
        family.name(),
        String.join(" ", family.parameters()),
        in -> {
          Map<String, Double> given = new HashMap<>();
          for (String name : family.parameters()) {
            if (in.get(name).given()) {
              given.put(name, in.get(name).number());
            }
          }
          return family.of(given);
        });
  }

  private static List<Distribution> several(Argument argument) {
    List<Described<Distribution>> parts =
        argument.list().stream().map(cell -> ALL.read(argument.name(), Syntax.cell(cell))).toList();
    argument.spellAs(Syntax.array(List.of(parts.stream().map(Described::text).toList())));
    parts.forEach(part -> part.caveats().forEach(argument::note));
    return parts.stream().map(Described::value).toList();
  }

  private static Distribution discrete(NamedArguments in) {
    double[] values = in.get("values").numbers();
    double[] equal = new double[values.length];
    Arrays.fill(equal, 1);
    return Distributions.discrete(
        values, in.get("weights").given() ? in.get("weights").numbers() : equal);
  }

  private static Distribution multinormal(NamedArguments in) {
    double[] mean = in.get("mean").numbers();
    boolean eigen =
        in.get("factor").given() && in.get("factor").choice(Factor.values()) == Factor.EIGEN;
    return Distributions.multinormal(
        mean, Matrices.symmetric(in.get("covariance"), mean.length), eigen);
  }

  private static Distribution joint(NamedArguments in) {
    List<Distribution> marginals = several(in.get("distributions"));
    Argument df = in.get("df");
    Argument rank = in.get("rank");
    if (!in.get("correlation").given() && !df.given() && !rank.given()) {
      return Distributions.independent(marginals);
    }
    return new Copula(
        marginals,
        Matrices.correlation(in.get("correlation").required(), marginals.size()),
        df.given()
            ? OptionalDouble.of(df.between(MIN_COPULA_DF, MAX_COPULA_DF))
            : OptionalDouble.empty(),
        rank.given() ? Optional.of(rank.choice(RankCorrelation.values())) : Optional.empty());
  }

  private static Distribution inverse(NamedArguments in) {
    Formula quantile = Formulas.read(in.get("formula"));
    return Distributions.inverse(
        u -> {
          Map<String, Supplier<NodeArray>> variables = Map.of("u", () -> NodeArray.of(u));
          return quantile.trace(u.graph(), variables);
        });
  }

  private static Distribution metropolis(NamedArguments in) {
    double[] start = in.get("start").numbers();
    Argument step = in.get("step");
    if (!step.given()) {
      return new Metropolis(density(in), start, Optional.empty());
    }
    List<Double> steps = step.each(Argument::positive);
    if (steps.size() != 1 && steps.size() != start.length) {
      throw new Refusal(
          "step has %s values and start has %s: give one step, or one for each coordinate"
              .formatted(steps.size(), start.length));
    }
    double[] sd = new double[start.length];
    Arrays.setAll(sd, i -> steps.get(i % steps.size()));
    return new Metropolis(density(in), start, Optional.of(sd));
  }

  private static TypedDensity density(NamedArguments in) {
    Formula formula = Formulas.read(in.get("density"));
    return new TypedDensity(
        x -> formula.trace(x.get(0).graph(), Formula.point(x)), formula.caution());
  }
}
