package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.random.VectorSampler;
import org.jspecify.annotations.Nullable;

/**
 * One random input of an integrand.
 *
 * @param sampler where a SAMPLED draw comes from
 * @param component which part of the sampler's vector it is
 */
public record Draw(Kind kind, int dimension, @Nullable VectorSampler sampler, int component) {
  /** The distribution of a draw: standard normal, uniform on (0, 1), or that of a sampler. */
  public enum Kind {
    NORMAL,
    UNIFORM,
    SAMPLED
  }

  /** Written out, since a JVM takes tens of milliseconds to make a record's own. */
  @Override
  public int hashCode() {
    return dimension * 31 + component;
  }
}
