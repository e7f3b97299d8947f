package io.montecell.model;

import io.montecell.graph.Node;
import io.montecell.numeric.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What a model needs to simulate one path. */
public final class Simulation {
  /** What the path is to provide beyond prices at its times. */
  public enum Need {
    /** Extremes between the times. */
    CONTINUOUS,
    /** Expectations in place of draws, where they are known. */
    CONDITIONAL,
    /** States that stay put as inputs move, and their likelihood ratio. */
    HELD
  }

  /** Dimensions from here on belong to no Brownian motion. */
  private static final int EXTRA = 1 << 22;

  private static final int SLOTS = 8;

  final Market market;
  final Timeline timeline;
  final Noise noise;
  final Scheme scheme;
  private final Set<Need> needs;
  private final List<Node> times;

  public Simulation(Market market, Timeline timeline, Noise noise, Scheme scheme, Set<Need> needs) {
    this.market = market;
    this.timeline = timeline;
    this.noise = noise;
    this.scheme = scheme;
    this.needs = needs;
    this.times = timeline.seenFrom(market);
  }

  Simulation under(Market other) {
    return new Simulation(other, timeline, noise, scheme, needs);
  }

  boolean needs(Need need) {
    return needs.contains(need);
  }

  Node time(int step) {
    return times.get(step);
  }

  /** The length of a step, counted from 1. */
  Node length(int step) {
    return time(step).minus(time(step - 1));
  }

  /** A normal for each of so many factors. */
  List<Node> normals(int step, int factors) {
    Node[] normals = new Node[factors];
    Arrays.setAll(normals, factor -> noise.normal(step, factor));
    return Arrays.asList(normals);
  }

  /** One of a few further uniforms for a step and asset. */
  Node uniform(int step, int asset, int slot) {
    return noise.source().uniform(extra(step, asset, slot));
  }

  Node normal(int step, int slot) {
    return noise.source().normal(extra(step, 0, slot), 0);
  }

  private static int extra(int step, int asset, int slot) {
    return EXTRA + (step * Limits.ASSETS + asset) * SLOTS + slot;
  }
}
