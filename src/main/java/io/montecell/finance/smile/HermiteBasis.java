package io.montecell.finance.smile;

import io.montecell.montecarlo.numeric.Elementary;

/**
 * A cubic spline at some points, as a linear function of its values at the knots. Its slope at a
 * knot is that of the parabola through the knot and its neighbours, so a value acts only nearby.
 * Past each end knot the slope fades to 0 over a distance, and the spline is level from there.
 */
final class HermiteBasis {
  private static final int SPAN = 4;
  private final int knots;

  /** For each point, the first of the knots that it depends on. */
  private final int[] first;

  /** The weights of those knots, point after point. */
  private final double[] weights;

  /** The knots and the points increase. */
  HermiteBasis(double[] x, double fade, double[] points) {
    knots = x.length;
    first = new int[points.length];
    weights = new double[SPAN * points.length];
    int next = 0;
    for (int p = 0; p < points.length; p++) {
      while (next < knots && x[next] <= points[p]) {
        next++;
      }
      first[p] = Math.max(0, Math.min(next - 2, knots - SPAN));
      if (next == 0 || next == knots) {
        int end = Math.max(0, next - 1);
        double distance = Math.max(-fade, Math.min(fade, points[p] - x[end]));
        add(p, end, 1);
        addSlope(p, x, end, distance * (1 - Math.abs(distance) / (2 * fade)));
      } else {
        double gap = x[next] - x[next - 1];
        double t = (points[p] - x[next - 1]) / gap;
        double rise = t * t * (3 - 2 * t);
        add(p, next - 1, 1 - rise);
        add(p, next, rise);
        addSlope(p, x, next - 1, gap * t * (1 - t) * (1 - t));
        addSlope(p, x, next, -gap * t * t * (1 - t));
      }
    }
  }

  private void add(int point, int knot, double weight) {
    weights[SPAN * point + knot - first[point]] += weight;
  }

  private void addSlope(int point, double[] x, int knot, double multiple) {
    double left = knot == 0 ? 0 : x[knot] - x[knot - 1];
    double right = knot == knots - 1 ? 0 : x[knot + 1] - x[knot];
    if (left > 0) {
      double weight = multiple / left * (right > 0 ? right / (left + right) : 1);
      add(point, knot, weight);
      add(point, knot - 1, -weight);
    }
    if (right > 0) {
      double weight = multiple / right * (left > 0 ? left / (left + right) : 1);
      add(point, knot + 1, weight);
      add(point, knot, -weight);
    }
  }

  /** The exponential of the spline at each point. */
  double[] exp(double[] values) {
    int span = Math.min(SPAN, knots);
    double[] spline = new double[first.length];
    for (int p = 0; p < spline.length; p++) {
      for (int j = 0; j < span; j++) {
        spline[p] += weights[SPAN * p + j] * values[first[p] + j];
      }
    }
    double[] exponentials = new double[spline.length];
    Elementary.exp(1, spline, 0, exponentials, new double[spline.length], spline.length);
    return exponentials;
  }

  /** From a gradient in the spline at the points, that in the values at the knots. */
  double[] pullBack(double[] gradient) {
    int span = Math.min(SPAN, knots);
    double[] byKnot = new double[knots];
    for (int p = 0; p < gradient.length; p++) {
      for (int j = 0; j < span; j++) {
        byKnot[first[p] + j] += weights[SPAN * p + j] * gradient[p];
      }
    }
    return byKnot;
  }
}
