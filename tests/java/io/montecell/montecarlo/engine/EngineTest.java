package io.montecell.montecarlo.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.points.Sobol;
import io.montecell.montecarlo.random.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EngineTest {
  private static Program exponential() {
    return Program.of(List.of(new Graph().uniform(0).exp()));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 64})
  void anyNumberOfThreadsGivesTheSameBits(int threads) {
    Program program = exponential();
    RunSettings many = new RunSettings(0, 7, Generator.DEFAULT, threads, Deadline.none());
    for (SamplingDesign design :
        List.of(
            SamplingDesign.independent(100_003),
            SamplingDesign.replicated(32, 64, new Sobol(1, true)))) {
      assertThat(Engine.estimate(program, design, many))
          .isEqualTo(Engine.estimate(program, design, Runs.of(0, 7)));
    }
  }

  @Test
  void resultsMergeInOrderThoughALaterTaskEndsFirst() {
    CountDownLatch secondEnded = new CountDownLatch(Pool.CORES > 1 ? 1 : 0);
    List<Long> merged = new ArrayList<>();
    OrderedJob.run(
        3000,
        2,
        () ->
            task -> {
              if (task == 0) {
                await(secondEnded);
              } else if (task == 2) {
                secondEnded.countDown();
              }
              return task;
            },
        merged::add);
    assertThat(merged).isEqualTo(LongStream.range(0, 3000).boxed().toList());
  }

  @Test
  void theFailureOfTheEarliestTaskIsReported() {
    CountDownLatch laterFailed = new CountDownLatch(Pool.CORES > 1 ? 1 : 0);
    assertThatThrownBy(
            () ->
                OrderedJob.run(
                    2,
                    2,
                    () ->
                        task -> {
                          if (task == 0) {
                            await(laterFailed);
                          }
                          laterFailed.countDown();
                          throw new Refusal("task " + task);
                        },
                    unused -> {}))
        .hasMessage("task 0");
  }

  private static void await(CountDownLatch latch) {
    try {
      assertThat(latch.await(1, TimeUnit.MINUTES)).isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aGroupsTallyDoesNotDependOnWhichOthersAreRun() {
    SamplingDesign design = SamplingDesign.replicated(8, 700, null);
    Tally[] all = Engine.tally(exponential(), design, Runs.of(0, 3), 0, 8)[0];
    assertThat(Engine.tally(exponential(), design, Runs.of(0, 3), 5, 7)[0])
        .containsExactly(all[5], all[6]);
  }

  @Test
  void theEstimateIsTheTextbookMeanAndErrorOfTheSample() {
    int n = 20_001;
    SamplingDesign design = SamplingDesign.independent(n);
    double[] y = Engine.sample(exponential(), design, Runs.of(0, 5))[0];
    double mean = Arrays.stream(y).sum() / n;
    double variance = Arrays.stream(y).map(x -> (x - mean) * (x - mean)).sum() / (n - 1);
    Estimate estimate = Engine.estimate(exponential(), design, Runs.of(0, 5)).get(0);
    assertThat(estimate.value()).isCloseTo(mean, within(1e-13));
    assertThat(estimate.stderr()).isCloseTo(Math.sqrt(variance / n), within(1e-15));
    assertThat(estimate.degrees()).isEqualTo(n - 1.0);
  }

  @Test
  void anOutputsBitsDoNotDependOnTheOtherOutputs() {
    Node u = new Graph().uniform(0);
    Node costly = Stream.iterate(u, x -> x.plus(1).sqrt()).skip(200).findFirst().orElseThrow();
    SamplingDesign design = SamplingDesign.independent(20_000);
    assertThat(Engine.estimate(Program.of(List.of(u.exp(), costly)), design, Runs.of(0, 1)).get(0))
        .isEqualTo(Engine.estimate(exponential(), design, Runs.of(0, 1)).get(0));
  }

  /**
   * The helper's task needs a second thread of its own. That can only be the one which the waiting
   * caller makes room for.
   */
  @Test
  void aWaitingCallerLendsItsCore() {
    assumeTrue(Pool.CORES == 2);
    Thread caller = Thread.currentThread();
    CyclicBarrier outer = new CyclicBarrier(2);
    CyclicBarrier inner = new CyclicBarrier(2);
    assertThatCode(
            () ->
                OrderedJob.run(
                    2,
                    2,
                    task -> {
                      meet(outer);
                      if (Thread.currentThread() != caller) {
                        OrderedJob.run(2, 2, part -> meet(inner));
                      }
                    }))
        .doesNotThrowAnyException();
  }

  private static void meet(CyclicBarrier barrier) {
    try {
      barrier.await(1, TimeUnit.MINUTES);
    } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
      throw new IllegalStateException("no second thread came", e);
    }
  }
}
