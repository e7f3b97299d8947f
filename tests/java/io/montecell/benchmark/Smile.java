package io.montecell.benchmark;

import io.montecell.accuracy.Dax;
import io.montecell.accuracy.SmileCases;
import io.montecell.base.Numbers;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import io.montecell.call.smile.SmileRequest;
import io.montecell.call.smile.VegaRequest;
import io.montecell.finance.calibration.Calibration;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.sheet.PricingFunctions;
import io.montecell.sheet.SmileFunctions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Local vol and calibration on one thread, mostly on the DAX quotes, and beside QuantLib if it is
 * installed.
 */
final class Smile {
  private static final String NOTE =
      "autocall(4468.17,{0.25,0.5,0.75,1,1.25,1.5,1.75,2},1,0.02,0.8,0.7,TRUE)";
  private static final String BARRIER = "barrier(put,100,1,down-in,70)";

  /** The price plus 30 is lognormal under this model. Its options make a smooth surface. */
  private static final String DISPLACED = "gbm(130,0,0.2)";

  private Smile() {}

  static void report() throws Exception {
    Map<String, Timed> quantLib =
        Peers.quantLibRuns(
            "quantlib_smile.py", Path.of(Dax.class.getResource(Dax.FILE).toURI()).toString());
    Benchmarks.row("Work", "Ms", "Against", "Its ms", "Ratio");
    inTurns("104 vegas of an autocallable", vegas(), "its price", price(Dax.LOCAL_VOL, NOTE, ""));
    // One step between fixings. The local vol adds one at each expiry, which counts against it.
    String plain = "method=plain; steps=1";
    String asian = "asian(call,4500,2,252)";
    inTurns(
        "a plain local-vol Asian",
        price(Dax.LOCAL_VOL, asian, plain),
        "Black-Scholes",
        price("gbm(%s,0.27)".formatted(Dax.SPOT_AND_RATE), asian, plain));
    Timed heston = Timed.inTurns(List.of(calibration())).get(0);
    Benchmarks.row(
        "Heston's calibration, to an error of " + Numbers.rounded(heston.quote().value(), 6),
        1e3 * heston.seconds(),
        "",
        "",
        "");
    if (quantLib.isEmpty()) {
      return;
    }
    compare(
        "QuantLib's Heston calibration, to "
            + Numbers.rounded(quantLib.get("HESTON").quote().value(), 6),
        quantLib.get("HESTON"),
        "ours",
        heston);
    Timed peer = quantLib.get("BARRIER");
    String smooth =
        "localvol(100,0,%s)"
            .formatted(
                SmileCases.surface(
                    new double[] {0.2, 0.4, 1},
                    IntStream.range(6, 17).mapToDouble(i -> 10 * i).toArray(),
                    Smile::displacedVol));
    Timed ours =
        LongStream.iterate(1024, paths -> 2 * paths)
            .mapToObj(
                paths -> Timed.inTurns(List.of(price(smooth, BARRIER, "paths=" + paths))).get(0))
            .filter(run -> run.quote().stderr() <= peer.quote().stderr())
            .findFirst()
            .orElseThrow();
    Quote exact =
        new Quote(
            (Double) PricingFunctions.exact(DISPLACED, "barrier(put,130,1,down-in,100)", null), 0);
    ours.quote().requireNear(exact, 0, "our local-vol barrier");
    // Its error bar leaves out the bias of its steps.
    peer.quote().requireNear(exact, 0.02, "QuantLib's local-vol barrier");
    compare(
        "QuantLib's local-vol barrier, " + describe(peer), peer, "ours, " + describe(ours), ours);
  }

  private static double displacedVol(double expiry, double strike) {
    String put = "european(put,%s," + expiry + ")";
    return (Double)
        SmileFunctions.implied(
            "gbm(100,0,0.2)",
            put.formatted(strike),
            PricingFunctions.exact(DISPLACED, put.formatted(strike + 30), null));
  }

  private static String describe(Timed run) {
    return Numbers.rounded(run.quote().value(), 4)
        + " ± "
        + Numbers.rounded(run.quote().stderr(), 2);
  }

  private static void inTurns(
      String work, Supplier<Quote> own, String against, Supplier<Quote> other) {
    List<Timed> times = Timed.inTurns(List.of(own, other));
    compare(work, times.get(0), against, times.get(1));
  }

  private static void compare(String work, Timed own, String against, Timed other) {
    Benchmarks.row(
        work, 1e3 * own.seconds(), against, 1e3 * other.seconds(), own.seconds() / other.seconds());
  }

  /** Each run has a new seed, so that no result is cached. The fit of the local vol is. */
  private static Supplier<Quote> seeded(String options, Function<String, Quote> run) {
    AtomicInteger seed = new AtomicInteger();
    return () ->
        run.apply("threads=1; seconds=600; seed=%s; %s".formatted(seed.incrementAndGet(), options));
  }

  private static Supplier<Quote> price(String model, String product, String options) {
    return seeded(
        options,
        all -> {
          Estimate price = Request.of(Problems.price(model, product), all).estimate();
          return new Quote(price.value(), price.stderr());
        });
  }

  private static Supplier<Quote> vegas() {
    return seeded(
        "",
        all -> new Quote(VegaRequest.table(Problems.price(Dax.LOCAL_VOL, NOTE), all).length, 0));
  }

  private static Supplier<Quote> calibration() {
    SmileRequest request =
        SmileRequest.of("heston(%s,0.1,1,0.1,0.5,-0.5)".formatted(Dax.SPOT_AND_RATE), Dax.SURFACE);
    return seeded(
        "",
        unused ->
            new Quote(
                Calibration.of(
                        request.model().value(),
                        request.surface().value(),
                        List.of(),
                        Deadline.none())
                    .error(),
                0));
  }
}
