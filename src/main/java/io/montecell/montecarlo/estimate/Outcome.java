package io.montecell.montecarlo.estimate;

import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.function.Supplier;

/**
 * What one path gives. The controls and the bias indicators are traced only if they are used.
 *
 * @param biasIndicators nodes of the same path, usually none, each of whose mean is a signed
 *     estimate of one standard deviation of the value's bias: for example, a fraction of the
 *     difference between fine and coarse steps
 */
public record Outcome(
    Node value, Supplier<List<Control>> controls, Supplier<List<Node>> biasIndicators) {
  /**
   * Another outcome of the same path, whose mean is known.
   *
   * @param biasIndicators of its value, in the order of the outcome's own. Subtracting the control
   *     removes its share of the bias too.
   */
  public record Control(Node value, Node mean, Supplier<List<Node>> biasIndicators) {
    /** One whose mean is exact on the path's own steps. */
    public Control(Node value, Node mean) {
      this(value, mean, List::of);
    }
  }

  /** An outcome with no bias to count. */
  public Outcome(Node value, Supplier<List<Control>> controls) {
    this(value, controls, List::of);
  }

  public static Outcome of(Node value) {
    return new Outcome(value, List::of);
  }

  public Outcome withoutControls() {
    return new Outcome(value, List::of, biasIndicators);
  }

  public Outcome withBiasIndicators(Supplier<List<Node>> indicators) {
    return new Outcome(value, controls, indicators);
  }
}
