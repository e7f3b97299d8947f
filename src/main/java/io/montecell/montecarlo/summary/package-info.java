/**
 * What an outcome looks like beyond its mean: its moments, quantiles and histogram in {@link
 * io.montecell.montecarlo.summary.Profile}, and the inputs that move it in {@link
 * io.montecell.montecarlo.summary.Drivers}.
 */
package io.montecell.montecarlo.summary;
