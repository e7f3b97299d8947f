package io.montecell.call.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.montecell.montecarlo.engine.Deadline;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ResultCacheTest {
  private record Key(int number) {}

  private final ResultCache cache = new ResultCache(10_000);

  @Test
  void aCallerThatArrivesDuringARunWaitsForIt() {
    CompletableFuture<String> second = new CompletableFuture<>();
    Thread other =
        new Thread(() -> second.complete(cache.get(new Key(0), String.class, () -> "again")));
    cache.get(
        new Key(0),
        String.class,
        () -> {
          other.start();
          while (other.isAlive() && other.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
          }
          return "first";
        });
    assertThat(second.join()).isEqualTo("first");
  }

  @Test
  void runningOutOfTimeIsNotRemembered() {
    assertThatThrownBy(
            () ->
                cache.get(
                    new Key(0),
                    String.class,
                    () -> {
                      new Deadline(-1).check();
                      return "late";
                    }))
        .isInstanceOf(Deadline.Exceeded.class);
    assertThat(cache.get(new Key(0), String.class, () -> "in time")).isEqualTo("in time");
  }

  @Test
  void itHoldsOnlyWhatFits() {
    AtomicInteger runs = new AtomicInteger();
    for (int i = 0; i < 2000; i++) {
      cache.get(new Key(i % 1000), Integer.class, runs::incrementAndGet);
    }
    assertThat(runs.get()).isGreaterThan(1900);
  }

  @Test
  void whatWasAskedForLastStays() {
    AtomicInteger runs = new AtomicInteger();
    for (int i = 1; i < 1000; i++) {
      cache.get(new Key(0), Integer.class, runs::incrementAndGet);
      cache.get(new Key(i), Integer.class, () -> 0);
    }
    assertThat(runs.get()).isEqualTo(1);
  }
}
