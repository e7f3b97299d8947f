package io.montecell.finance.path;

import io.montecell.finance.market.Market;
import io.montecell.montecarlo.graph.Dimensions;
import io.montecell.montecarlo.graph.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What a model needs to simulate one path. */
public final class Simulation {
  /** What the path is to provide beyond prices at its times. */
  public enum Need {
    /** Extremes between the times. */
    EXTREMES,

    /** Expectations in place of draws, where they are known. */
    CONDITIONAL,
    /** Prices that stay fixed as inputs move, and the likelihood ratio that moves instead. */
    LIKELIHOOD_RATIO
  }

  /** The draws that a step may take for an asset, beside its Brownian normal. */
  public enum AuxiliaryDraw {
    MAXIMUM(0),
    MINIMUM(1),
    SECOND_MAXIMUM(2),
    SECOND_MINIMUM(3),
    JUMP_COUNT(4),
    JUMP_SIZE(5),
    MIDPOINT(6),
    /** A moment within the step, as a share of its length. */
    MOMENT(7);

    /** Decides the dimension, and so the seeded results. */
    private final int number;

    AuxiliaryDraw(int number) {
      this.number = number;
    }
  }

  public final Market market;
  public final TimeGrid grid;
  public final Noise noise;
  public final Scheme scheme;

  /**
   * A model that {@code holdsCoefficients} takes them from the state only at every so many steps.
   */
  public final int stride;

  private final Set<Need> needs;
  private final List<Node> times;

  public Simulation(Market market, TimeGrid grid, Noise noise, Scheme scheme, Set<Need> needs) {
    this(market, grid, noise, scheme, needs, 1);
  }

  public Simulation(
      Market market, TimeGrid grid, Noise noise, Scheme scheme, Set<Need> needs, int stride) {
    this.stride = stride;
    this.market = market;
    this.grid = grid;
    this.noise = noise;
    this.scheme = scheme;
    this.needs = needs;
    this.times = grid.underMarket(market);
  }

  Simulation under(Market other) {
    return new Simulation(other, grid, noise, scheme, needs, stride);
  }

  public boolean needs(Need need) {
    return needs.contains(need);
  }

  public Node time(int step) {
    return times.get(step);
  }

  /** The length of a step, counted from 1. */
  public Node length(int step) {
    return time(step).minus(time(step - 1));
  }

  /** A normal for each of so many factors. */
  public List<Node> normals(int step, int factors) {
    Node[] normals = new Node[factors];
    Arrays.setAll(normals, factor -> noise.normal(step, factor));
    return Arrays.asList(normals);
  }

  /** How many steps of the finest coupled path make one of this path's. */
  public int substeps() {
    return noise.substeps();
  }

  /** A draw of a step. Step 0 has those that serve the whole path. */
  public Node uniform(int step, int asset, AuxiliaryDraw draw) {
    return noise.source().uniform(dimension(step, 0, asset, draw));
  }

  public Node normal(int step, int asset, AuxiliaryDraw draw) {
    return noise.source().normal(dimension(step, 0, asset, draw), 0);
  }

  /** The first asset's draw in one of a step's {@link #substeps}, which the finest path shares. */
  public Node substepUniform(int step, int part, AuxiliaryDraw draw) {
    return noise.source().uniform(dimension(step, part, 0, draw));
  }

  public Node substepNormal(int step, int part, AuxiliaryDraw draw) {
    return noise.source().normal(dimension(step, part, 0, draw), 0);
  }

  private int dimension(int step, int part, int asset, AuxiliaryDraw draw) {
    return Dimensions.auxiliary(
        step == 0 ? 0 : (step - 1) * substeps() + part + 1, asset, draw.number);
  }

  /**
   * Fails if a product reads what it did not declare, which would otherwise give a wrong number.
   */
  void require(Need need) {
    if (!needs(need)) {
      throw new IllegalStateException("the product's path dependence does not declare " + need);
    }
  }
}
