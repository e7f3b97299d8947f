package io.montecell.montecarlo.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.Table;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.points.RadicalInverse;
import io.montecell.montecarlo.points.RandomlyShifted;
import io.montecell.montecarlo.points.Sobol;
import io.montecell.montecarlo.random.Fingerprint;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PathSharingTest {
  private static final int STEPS = 8;
  private static final SamplingDesign DESIGN =
      SamplingDesign.replicated(2, 1024, new Sobol(STEPS, true));

  /** An Asian call on a path that reads a table, and that has a rare and costly branch. */
  private static Program asian(double vol, double strike, Table table) {
    Graph graph = new Graph();
    Node price = graph.constant(1);
    Node sum = graph.constant(0);
    for (int step = 0; step < STEPS; step++) {
      Node z = graph.normal(step);
      Node move = z.minus(1.5).positive().select(z.times(vol).normalCdf(), z.times(vol));
      price = price.times(move.times(price.lookUp(table)).exp());
      sum = sum.plus(price);
    }
    return Program.of(List.of(sum.minus(strike).max(0)));
  }

  private static Table table(double level) {
    return new Table(0, 2, new double[] {level, 1});
  }

  /** Runs on one thread, and returns the passes that it took. */
  private static int passes(KeptPaths store, Program program, boolean finished) {
    Batches batches = new Batches(program, DESIGN);
    try (PathSharing sharing = new PathSharing(store, program, DESIGN, batches, 1, 0, 2)) {
      BatchRunner runner = new BatchRunner(program, DESIGN, Runs.of(2048, 1), sharing);
      batches
          .between(0, batches.batchesBefore(2))
          .forEach(batch -> runner.run(List.of(batch), (same, outcomes, done, n) -> {}));
      if (finished) {
        sharing.finish();
      }
      return sharing.program().length();
    }
  }

  /** The designs differ only in ways that a careless key would miss. */
  @Test
  void everyPathHasTheBitsThatItWouldHaveAlone() {
    Sobol sobol = new Sobol(STEPS, true);
    List<SamplingDesign> designs =
        List.of(
            DESIGN,
            SamplingDesign.replicated(4, 512, sobol),
            SamplingDesign.replicated(32, 64, sobol),
            SamplingDesign.replicated(2, 1024, new RandomlyShifted(sobol, 1024)),
            SamplingDesign.replicated(2, 1024, RadicalInverse.halton(STEPS, 1024, true)),
            SamplingDesign.replicated(2, 1024, new Sobol(3, true)));
    Graph graph = new Graph();
    Program normals = Program.of(IntStream.range(0, STEPS).mapToObj(graph::normal).toList());
    List<Table> tables = List.of(table(0.5), table(0.7));
    SplittableRandom random = new SplittableRandom(1);
    double[][][][] draws = new double[2][designs.size()][][];
    for (int run = 0; run < 400; run++) {
      int seed = random.nextInt(2);
      int design = random.nextInt(designs.size());
      RunSettings settings = Runs.of(2048, 918_273_645L + seed);
      if (draws[seed][design] == null) {
        draws[seed][design] = Engine.sample(normals, designs.get(design), settings);
      }
      Program program =
          asian(
              0.1 + 0.1 * random.nextInt(2),
              random.nextDouble(6, 10),
              tables.get(random.nextInt(2)));
      double[] shared = Engine.sample(program, designs.get(design), settings)[0];
      for (int from = 0; from < shared.length; from += Block.SIZE) {
        double[] alone = program.machine().apply(draws[seed][design], from, Block.SIZE)[0];
        assertThat(Arrays.mismatch(shared, from, from + Block.SIZE, alone, 0, Block.SIZE))
            .as("run %s", run)
            .isNegative();
      }
    }
  }

  @Test
  void theThirdStrikeReadsItsPaths() {
    KeptPaths store = new KeptPaths(1 << 20);
    Table table = table(0.5);
    int whole = passes(store, asian(0.1, 7, table), true);
    assertThat(passes(store, asian(0.1, 8, table), true)).isGreaterThan(whole);
    assertThat(passes(store, asian(0.1, 9, table), true)).isLessThan(whole / 10);
  }

  @Test
  void aRunThatStopsLeavesNothing() {
    KeptPaths store = new KeptPaths(1 << 20);
    Table table = table(0.5);
    int whole = passes(store, asian(0.1, 7, table), true);
    passes(store, asian(0.1, 8, table), false);
    assertThat(passes(store, asian(0.1, 9, table), true)).isGreaterThan(whole);
  }

  @Test
  void theOldestColumnGoesFirstUnlessItIsHeld() {
    KeptPaths store = new KeptPaths(300);
    List<Fingerprint> keys = IntStream.range(0, 5).mapToObj(Fingerprint.of("key")::with).toList();
    KeptPaths.Column held = store.add(keys.get(0), 1, 100);
    for (int i = 1; i <= 3; i++) {
      store.release(store.add(keys.get(i), 1, 100), true);
    }
    store.release(held, true);
    assertThat(keys.stream().map(key -> store.find(key) != null))
        .containsExactly(true, false, true, true, false);
    assertThat(store.add(keys.get(4), 1, 100)).isNull();
  }

  /** The failing path's draws are made again, though the run itself only read kept values. */
  @Test
  void aFailureOnKeptPathsIsExplained() {
    DoubleFunction<Program> logarithm =
        shift -> {
          Graph graph = new Graph();
          return Program.of(
              List.of(
                  graph.normal(0).exp().minus(graph.normal(1).exp()).max(-1).plus(shift).log()));
        };
    RunSettings settings = Runs.of(2048, 564_738_291L);
    Engine.estimate(logarithm.apply(2), DESIGN, settings);
    Engine.estimate(logarithm.apply(3), DESIGN, settings);
    assertThatThrownBy(() -> Engine.estimate(logarithm.apply(0.5), DESIGN, settings))
        .hasMessageContaining("LN(-0.");
  }
}
