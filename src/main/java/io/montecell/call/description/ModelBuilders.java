package io.montecell.call.description;

import io.montecell.base.Limits;
import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Curve;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Surface;
import io.montecell.finance.model.Bates;
import io.montecell.finance.model.Binomial;
import io.montecell.finance.model.Gbm;
import io.montecell.finance.model.Heston;
import io.montecell.finance.model.Jumps;
import io.montecell.finance.model.LocalVol;
import io.montecell.finance.model.Merton;
import io.montecell.finance.model.Model;
import io.montecell.finance.model.Sde;
import io.montecell.montecarlo.numeric.Correlation;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Descriptions of models. */
public final class ModelBuilders {
  static final double MOST_VOL = 5;

  public static final Builder<Curve> CURVE =
      new Builder<>("curve", "times values", ModelBuilders::curve);
  public static final Builder<Model> GBM =
      new Builder<>("gbm", "spot rate vol dividend correlation", ModelBuilders::gbm);
  public static final Builder<Model> BINOMIAL =
      new Builder<>("binomial", "spot rate up down steps", ModelBuilders::binomial);
  public static final Builder<Model> HESTON =
      new Builder<>("heston", "spot rate v0 kappa theta xi rho dividend", ModelBuilders::heston);
  public static final Builder<Model> MERTON =
      new Builder<>(
          "merton", "spot rate vol intensity jumpMean jumpVol dividend", ModelBuilders::merton);
  public static final Builder<Model> BATES =
      new Builder<>(
          "bates",
          "spot rate v0 kappa theta xi rho intensity jumpMean jumpVol dividend",
          in -> new Bates(heston(in), jumps(in)));
  public static final Builder<Model> LOCALVOL =
      new Builder<>("localvol", "spot rate surface dividend correlation", ModelBuilders::localVol);
  public static final Builder<Model> SDE =
      new Builder<>("sde", "start rate drift diffusion correlation", ModelBuilders::sde);

  public static final Builder<Model> QUANTO =
      new Builder<>("quanto", "model assetRate fxVol correlation", CarryBuilders::quanto);

  /** Every model, with the arguments of an example that has every input that the model can have. */
  private static final List<Map.Entry<Builder<Model>, String>> EXAMPLES =
      List.of(
          Map.entry(GBM, "{100,100}, 0, 0.2"),
          Map.entry(BINOMIAL, "100, 0, 1.1, 0.9, 1"),
          Map.entry(HESTON, "100, 0, 0.04, 1, 0.04, 0.3, 0"),
          Map.entry(MERTON, "100, 0, 0.2, 1, 0, 0.1"),
          Map.entry(BATES, "100, 0, 0.04, 1, 0.04, 0.3, 0, 1, 0, 0.1"),
          Map.entry(LOCALVOL, "100, 0, surface(1, 100, 0.2)"),
          Map.entry(SDE, "100, 0, 0, 1"),
          Map.entry(QUANTO, "gbm(100, 0, 0.2, dividends(1, 1, 0.01)), 0, 0.1, 0"));

  public static final Catalog<Model> ALL =
      new Catalog<>(
          "model",
          Stream.concat(EXAMPLES.stream().map(Map.Entry::getKey), Stream.of(AsOfBuilder.ASOF))
              .toList());

  private static final Catalog<Curve> CURVES = new Catalog<>("curve", List.of(CURVE));

  private ModelBuilders() {}

  /** The name of every input that some model has, as the models themselves list them. */
  public static List<String> inputNames() {
    return EXAMPLES.stream()
        .flatMap(example -> example.getKey().parse(example.getValue()).value().inputs(0).stream())
        .map(Input::name)
        .distinct()
        .toList();
  }

  private static double[] spots(Argument argument) {
    double[] spots = argument.each(Argument::positive).stream().mapToDouble(spot -> spot).toArray();
    requireFew(argument, spots.length);
    return spots;
  }

  private static Model localVol(NamedArguments in) {
    double[] spots = spots(in.get("spot"));
    Carry carry = CarryBuilders.carry(in.get("rate"), in.get("dividend"), spots.length);
    List<Surface> surfaces =
        in.get("surface").each(spots.length, surface -> SurfaceBuilder.ALL.read(surface).value());
    for (int i = 0; i < spots.length; i++) {
      SurfaceBuilder.requireNear(surfaces.get(i), spots[i]);
    }
    return LocalVol.of(spots, carry, surfaces, correlation(in.get("correlation"), spots.length));
  }

  private static Model gbm(NamedArguments in) {
    double[] spots = spots(in.get("spot"));
    Carry carry = CarryBuilders.carry(in.get("rate"), in.get("dividend"), spots.length);
    List<Curve> vols = in.get("vol").each(spots.length, ModelBuilders::vol);

    return new Gbm(spots, carry, vols, correlation(in.get("correlation"), spots.length));
  }

  private static Model binomial(NamedArguments in) {
    double spot = in.get("spot").positive();
    Carry carry = Carry.of(rate(in.get("rate")), Curve.flat(0));
    double up = in.get("up").positive();
    if (in.get("down").positive() >= up) {
      throw in.get("down").refuse(": it must be below up, which is " + Numbers.brief(up));
    }
    return new Binomial(
        spot, carry, up, in.get("down").positive(), in.get("steps").optionalCount(1, Limits.STEPS));
  }

  private static Heston heston(NamedArguments in) {
    return new Heston(
        in.get("spot").positive(),
        CarryBuilders.carry(in.get("rate"), in.get("dividend"), 1),
        variance(in.get("v0")),
        in.get("kappa").between(0, 1000),
        variance(in.get("theta")),
        in.get("xi").between(0, 10),
        in.get("rho").between(-1, 1));
  }

  private static Model merton(NamedArguments in) {
    return new Merton(
        in.get("spot").positive(),
        CarryBuilders.carry(in.get("rate"), in.get("dividend"), 1),
        fraction(in.get("vol"), in.get("vol").warnIfZero(in.get("vol").nonNegative()), MOST_VOL),
        jumps(in));
  }

  private static Jumps jumps(NamedArguments in) {
    return new Jumps(
        in.get("intensity").between(0, 1000),
        fraction(in.get("jumpMean"), in.get("jumpMean").number(), MOST_VOL),
        fraction(in.get("jumpVol"), in.get("jumpVol").nonNegative(), MOST_VOL));
  }

  private static Model sde(NamedArguments in) {
    double[] start = in.get("start").numbers();
    int size = start.length;
    requireFew(in.get("start"), size);
    return new Sde(
        start,
        new Carry(rate(in.get("rate")), Collections.nCopies(size, Curve.flat(0))),
        in.get("drift").each(size, Formulas::read),
        in.get("diffusion").each(size, Formulas::read),
        correlation(in.get("correlation"), size));
  }

  private static Curve curve(NamedArguments in) {
    in.tidy("times", "values");
    double[] times = Schedules.times(in.get("times"));
    double[] values = in.get("values").numbers();
    if (times[0] == 0 && !Schedules.isDated(in.get("times"))) {
      throw new Refusal("times starts at 0: a curve's times must be above 0");
    }
    if (values.length != times.length) {
      throw new Refusal(
          "values has %s numbers and times has %s: give one for each"
              .formatted(values.length, times.length));
    }
    int past = (int) Arrays.stream(times).filter(time -> time <= 0).count();
    return past == times.length
        ? Curve.flat(values[past - 1])
        : new Curve(
            Arrays.copyOfRange(times, past, times.length),
            Arrays.copyOfRange(values, past, values.length),
            Schedules.ageing(in.get("times")));
  }

  private static void requireFew(Argument argument, int assets) {
    if (assets > Limits.ASSETS) {
      throw new Refusal(
          "%s has %s values: the limit is %s assets"
              .formatted(argument.name(), assets, Limits.ASSETS));
    }
  }

  private static Correlation correlation(Argument argument, int size) {
    return argument.given() ? Matrices.correlation(argument, size) : Correlation.uniform(size, 0);
  }

  static Curve rate(Argument argument) {
    return quotes(argument, 1);
  }

  private static Curve vol(Argument argument) {
    Curve curve = quotes(argument, MOST_VOL);
    double variance = 0;
    for (int i = 0; i < curve.times().length; i++) {
      double vol = curve.values()[i];
      if (vol < 0) {
        throw argument.refuse(": it must be 0 or more");
      }
      if (vol * vol * curve.times()[i] < variance * (1 - 1e-12)) {
        throw new Refusal(
            "%s falls so fast before the time %s that the forward variance is negative: raise it there"
                .formatted(argument.name(), Numbers.brief(curve.times()[i])));
      }
      variance = vol * vol * curve.times()[i];
    }
    argument.warnIfZero(variance);
    return curve;
  }

  /** A number or a curve. */
  private static Curve quotes(Argument argument, double most) {
    if (!CURVES.recognises(argument)) {
      return Curve.flat(fraction(argument, argument.number(), most));
    }
    Curve curve = CURVES.read(argument).value();
    for (double value : curve.values()) {
      fraction(new Argument(argument.name(), value), value, most);
    }
    return curve;
  }

  private static double variance(Argument argument) {
    if (argument.nonNegative() > MOST_VOL * MOST_VOL) {
      throw argument.refuse(", a vol above 500%: give a variance, such as 0.04 for 20%");
    }
    return argument.nonNegative();
  }

  /** Catches a percentage typed without its sign. */
  static double fraction(Argument argument, double value, double most) {
    if (Math.abs(value) > most) {
      throw argument.refuse(
          ", which is %s%%: did you mean %s%%?"
              .formatted(Numbers.brief(100 * value), Numbers.brief(value)));
    }
    return value;
  }

  /**
   * A model's description with some arguments replaced, inside any valuation date or quanto.
   * Several values replace the last ones of a curve, whose first may have passed.
   */
  public static String with(String model, Map<String, double[]> arguments) {
    Builder<Model> builder = Objects.requireNonNull(ALL.find(model));
    @Nullable Object[] cells = builder.cells(Catalog.inside(model));
    for (int i = 0; i < cells.length; i++) {
      String name = builder.parameters().get(i);
      String text = String.valueOf(cells[i]);
      double[] values = arguments.get(name);
      if (name.equals("model")) {
        cells[i] = with(text, arguments);
      } else if (values != null && CURVES.find(text) == null) {
        cells[i] = values[0];
      } else if (values != null) {
        @Nullable Object[] curve = CURVE.cells(Catalog.inside(text));
        double[] all = new Argument(name, curve[1]).numbers();
        // A vol that has passed is never read.
        System.arraycopy(values, 0, all, all.length - values.length, values.length);
        curve[1] = Arrays.stream(all).boxed().toArray();
        cells[i] = CURVE.build(curve).text();
      }
    }
    return builder.build(cells).text();
  }
}
