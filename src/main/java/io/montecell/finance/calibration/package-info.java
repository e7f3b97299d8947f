/**
 * A model's implied vols, and the parameters that bring them nearest to quoted ones. Start at
 * {@link Calibration}.
 */
package io.montecell.finance.calibration;
