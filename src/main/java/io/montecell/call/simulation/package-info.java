/**
 * The calls that describe a whole distribution: MC.PROFILE and MC.DRIVERS in {@link
 * io.montecell.call.simulation.SummaryTables}, and both at once for the command line in {@link
 * io.montecell.call.simulation.CellSummary}.
 */
package io.montecell.call.simulation;
