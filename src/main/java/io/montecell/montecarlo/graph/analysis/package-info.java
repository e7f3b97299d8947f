/**
 * What an outcome's form shows without a run: whether it is constant, and the terms and conditions
 * that a search for rare events follows.
 *
 * <p>Start with {@link io.montecell.montecarlo.graph.analysis.OutcomeTerms}.
 */
package io.montecell.montecarlo.graph.analysis;
