package io.montecell.montecarlo.graph.analysis;

import io.montecell.montecarlo.graph.Node;

/**
 * One of the terms that an outcome is a sum of, in a form that can be searched where the term
 * itself is 0 or underflows. Its size is exp(logSize) where the shortfall is 0, and 0 elsewhere.
 *
 * @param shortfall how far the term's conditions are from holding; never negative
 * @param logSize the logarithm of its absolute value, roughly
 */
public record OutcomeTerm(Node shortfall, Node logSize) {
  /** The outcome as a single term with no conditions. */
  public static OutcomeTerm whole(Node outcome) {
    return new OutcomeTerm(outcome.graph().constant(0), outcome.abs().log());
  }
}
