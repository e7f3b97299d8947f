package io.montecell.montecarlo.graph.preintegration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.Runs;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PreintegrationTest {
  private static final RunSettings SETTINGS = Runs.of(4096, 1);

  /** Random logic and payments on a few correlated lognormal prices. */
  private static Node outcome(Graph graph, SplittableRandom random) {
    List<Node> prices = new ArrayList<>();
    Node log = graph.constant(0);
    for (int date = 0; date < 4; date++) {
      log = log.plus(graph.normal(date).times(0.1 + 0.2 * random.nextDouble()));
      prices.add(log.exp().times(100));
    }
    Supplier<Node> price =
        () -> {
          Node a = prices.get(random.nextInt(4));
          Node b = prices.get(random.nextInt(4));
          return List.of(a, a.min(b), a.max(b).min(prices.get(0)), a.max(100))
              .get(random.nextInt(4));
        };
    Supplier<Node> comparison =
        () -> {
          Node level = graph.constant(80 + 40 * random.nextDouble());
          return random.nextBoolean() ? price.get().above(level) : level.above(price.get());
        };
    Node total = graph.constant(0);
    for (int term = 0; term < 2; term++) {
      Node a = comparison.get();
      Node b = comparison.get();
      Node flag =
          List.of(a, a.min(b), a.max(b.not()), a.plus(b).minus(1.5).positive())
              .get(random.nextInt(4));
      total =
          total.plus(
              flag.select(
                  price.get().minus(95).max(0),
                  random.nextBoolean() ? graph.constant(7) : a.times(price.get())));
    }
    return total;
  }

  @Test
  void theMeanStaysAndTheJumpsGo() {
    int integrated = 0;
    for (int seed = 0; seed < 40; seed++) {
      Node outcome = outcome(new Graph(), new SplittableRandom(seed));
      Node mean = Preintegration.fit(outcome).map(line -> line.mean(outcome)).orElse(outcome);
      Node mirrored = Reflection.of(mean, dimension -> dimension % 2 == 0);
      Program program = Program.of(List.of(mean.minus(outcome), mirrored.minus(outcome)));
      for (Estimate change : Engine.estimate(program, SamplingDesign.independent(4096), SETTINGS)) {
        assertThat(change.value()).as("seed %s", seed).isCloseTo(0, within(4.5 * change.stderr()));
      }
      integrated += Program.of(List.of(mean)).anyJumps() ? 0 : 1;
    }
    assertThat(integrated).isGreaterThan(20);
  }

  @Test
  void aCountOfManyComparisonsIsLeftAlone() {
    Graph graph = new Graph();
    Node walk = graph.constant(0);
    Node count = walk;
    for (int date = 0; date < 100; date++) {
      walk = walk.plus(graph.normal(date));
      count = count.plus(walk.positive());
    }
    Node outcome = count.minus(50).max(0);
    assertThat(Preintegration.fit(outcome).orElseThrow().mean(outcome)).isSameAs(outcome);
  }

  @Test
  void aLoneDigitalIsNotSwappedForItsClosedForm() {
    assertThat(Preintegration.fit(new Graph().normal(0).exp().minus(1.1).positive())).isEmpty();
  }
}
