/**
 * From quoted implied vols to a local volatility that is free of arbitrage. Start at {@link
 * LocalVolSurface}, which fits the quotes under a market and gives the fit to the graph as tables.
 */
package io.montecell.finance.smile;
