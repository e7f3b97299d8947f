/**
 * The computation graph in which every integrand is written, and its compiler.
 *
 * <p>Start with {@link io.montecell.montecarlo.graph.Node}, whose arithmetic records what one path
 * computes. {@link io.montecell.montecarlo.graph.adjoint.Adjoints} differentiates the record, and
 * {@link io.montecell.montecarlo.graph.Program} compiles it to loops over blocks of paths.
 */
package io.montecell.montecarlo.graph;
