package io.montecell.finance.analytic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;

/**
 * European prices of one expiry by Lewis's (2001) integral: E[min(S, K)] = √(FK)/π times the
 * integral over u > 0 of Re(φ(u - i/2)·e^(-iuk)) / (u² + ¼), where k = ln(K/F).
 *
 * <p>The points of the Gauss-Legendre panels do not depend on the model. So the strikes share each
 * value of φ, and one model after another shares the sines and cosines. It serves one thread.
 */
public final class FourierPrices {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

  /** The panels whose weights are kept. */
  private static final int KEPT = 64;

  /** How much work a price may take. */
  public enum Effort {
    /** To nearly every digit, however slowly φ decays. */
    FULL(6, 20_000, 1e-14),
    /** To about 10⁻¹¹ of the forward for any usual model, as a search needs it. */
    QUICK(16, KEPT, 1e-11);

    /** The most that the integrand's phase may turn in a panel. */
    private final double radians;

    private final int panels;
    private final double tail;

    Effort(double radians, int panels, double tail) {
      this.radians = radians;
      this.panels = panels;
      this.tail = tail;
    }
  }

  /** Its points, and for each the weights of φ's real and imaginary parts by strike. */
  private record Panel(double end, double[] points, double[][] real, double[][] imaginary) {}

  private final double expiry;
  private final double[] moneyness;
  private final Effort effort;
  private final double widest;
  private final List<Panel> panels = new ArrayList<>();

  /** {@code moneyness} has each k, and {@code stdDev} is about that of ln S. */
  public FourierPrices(double expiry, double[] moneyness, double stdDev, Effort effort) {
    this.expiry = expiry;
    this.moneyness = moneyness;
    this.effort = effort;
    this.widest =
        effort.radians / (Arrays.stream(moneyness).map(Math::abs).max().orElseThrow() + stdDev);
  }

  /** Each option's time value, as a share of the forward. */
  public double[] timeValues(LogPriceTransform transform) {
    double[] integrals = new double[moneyness.length];
    double from = 0;
    for (int p = 0; p < effort.panels; p++) {
      Panel panel = p < panels.size() ? panels.get(p) : panel(from);
      if (p == panels.size() && p < KEPT) {
        panels.add(panel);
      }
      double largest = 0;
      for (int j = 0; j < panel.points().length; j++) {
        LogPriceTransform.ComplexNumber value = transform.at(panel.points()[j], expiry).exp();
        largest = j < panel.points().length - 4 ? 0 : Math.max(largest, value.squaredNorm());
        for (int i = 0; i < integrals.length; i++) {
          integrals[i] += panel.real()[j][i] * value.re() + panel.imaginary()[j][i] * value.im();
        }
      }
      from = panel.end();
      if (Math.sqrt(largest) / from < effort.tail) {
        break;
      }
    }
    Arrays.setAll(
        integrals,
        i ->
            Math.min(1, FastMath.exp(moneyness[i]))
                - FastMath.exp(moneyness[i] / 2) * integrals[i] / Math.PI);
    return integrals;
  }

  /** The first are short, since the integrand has a pole at i/2. */
  private Panel panel(double from) {
    double half = Math.min(widest, (1 + from) * Math.min(1, effort.radians / 12)) / 2;
    int size = RULE.getNumberOfPoints();
    Panel panel =
        new Panel(
            from + 2 * half,
            new double[size],
            new double[size][moneyness.length],
            new double[size][moneyness.length]);
    for (int j = 0; j < size; j++) {
      double u = from + half * (RULE.getPoint(j) + 1);
      double weight = half * RULE.getWeight(j) / (u * u + 0.25);
      panel.points()[j] = u;
      for (int i = 0; i < moneyness.length; i++) {
        panel.real()[j][i] = weight * FastMath.cos(u * moneyness[i]);
        panel.imaginary()[j][i] = weight * FastMath.sin(u * moneyness[i]);
      }
    }
    return panel;
  }
}
