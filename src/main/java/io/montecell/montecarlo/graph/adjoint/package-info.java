/** Derivatives of a graph's nodes, which are nodes themselves. */
@NullMarked
package io.montecell.montecarlo.graph.adjoint;

import org.jspecify.annotations.NullMarked;
