/**
 * Turns the jumps of an outcome of lognormal prices into probabilities, for Greeks.
 *
 * <p>Start with {@link io.montecell.montecarlo.graph.preintegration.Preintegration}.
 */
package io.montecell.montecarlo.graph.preintegration;
