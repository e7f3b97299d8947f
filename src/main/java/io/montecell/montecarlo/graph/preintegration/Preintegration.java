package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Multilinear;
import io.montecell.montecarlo.graph.Node;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Removes an outcome's jumps with no bias, by taking its mean along one line through the normal
 * draws (pre-integration, or conditional sampling).
 *
 * <p>Let Z be the position along the line. A lognormal price is above a level exactly if Z is above
 * a bound, which the position across the line decides, and so is the least or greatest of such
 * prices. The bounds cut the line into intervals on which the outcome does not jump. Each interval
 * adds its probability times the outcome at a point drawn from it. That sum is continuous in every
 * parameter, so it can be differentiated along the path. An instance serves one thread.
 */
public final class Preintegration {
  /** A decision diagram is as deep as its comparisons are many, and is walked by recursion. */
  private static final int MOST_COMPARISONS = 600;

  private final Direction direction;
  private @Nullable LineIntegral latest;

  private Preintegration(Direction direction) {
    this.direction = direction;
  }

  /** Chooses the line for an outcome of plain draws; empty if none suits its comparisons. */
  public static Optional<Preintegration> fit(Node outcome) {
    Collection<Event> events = new EventReader(new GaussianNodes()).events(outcome).values();
    // A point drawn from an empty interval would escape an IF that guards a logarithm or a root.
    return events.isEmpty() || events.size() > MOST_COMPARISONS || Multilinear.guardsDomain(outcome)
        ? Optional.empty()
        : Direction.fit(events.stream().flatMap(Event::crossings).distinct().toList())
            .map(Preintegration::new);
  }

  /** See {@link Direction#sharpness}. */
  public double sharpness() {
    return direction.sharpness();
  }

  /**
   * A node with the same mean as the fitted outcome, or as any other on the same draws. Comparisons
   * of anything but lognormal prices and fixed levels still jump, and all do if there are too many
   * cases.
   */
  public Node mean(Node outcome) {
    if (latest == null || latest.graph != outcome.graph()) {
      latest = new LineIntegral(direction, outcome.graph());
    }
    return latest.mean(outcome).orElse(outcome);
  }
}
