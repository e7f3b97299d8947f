/**
 * The calls that work with quoted implied vols: calibrations, fits, implied vols and vegas by
 * quote.
 */
package io.montecell.call.smile;
