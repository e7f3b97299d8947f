package io.montecell.estimate;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  private final AtomicLong nanos = new AtomicLong();
  private final Deadline deadline = new Deadline(30, nanos::get);

  @Test
  void hopelessWorkStopsEarlyAndSaysWhatItNeeds() {
    nanos.set(1_000_000_000L);
    assertThatCode(() -> deadline.check(0.01)).doesNotThrowAnyException();
    assertThatThrownBy(() -> deadline.check(0.001)).hasMessageContaining("about 1000 seconds");
  }

  @Test
  void workStopsAtTheLimit() {
    nanos.set(31_000_000_000L);
    assertThatThrownBy(() -> deadline.check(0.9)).hasMessageContaining("seconds is 30");
  }
}
