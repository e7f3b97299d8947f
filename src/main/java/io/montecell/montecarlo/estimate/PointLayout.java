package io.montecell.montecarlo.estimate;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.points.CellGrid;
import io.montecell.montecarlo.points.LatinHypercube;
import io.montecell.montecarlo.points.PointSet;
import io.montecell.montecarlo.points.RadicalInverse;
import io.montecell.montecarlo.points.RandomlyShifted;
import io.montecell.montecarlo.points.ShiftedLattice;
import io.montecell.montecarlo.points.Sobol;
import io.montecell.montecarlo.points.Strata;
import io.montecell.montecarlo.points.WithoutOrigin;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How a run's points are placed: by one of the methods for which {@link Method#isLayout} holds. */
sealed interface PointLayout {
  /** Enough for a Student interval to hold when replicates are skewed, as a call's are. */
  int REPLICATES = 32;

  Method method();

  /** A design of at least so many points. */
  SamplingDesign design(Program program, long points);

  /**
   * Strata of the first draw.
   *
   * @param probabilities of each stratum
   * @param allocation each stratum's share of the points
   */
  record Stratified(double[] probabilities, double[] allocation) implements PointLayout {
    @Override
    public Method method() {
      return Method.STRATIFIED;
    }

    @Override
    public SamplingDesign design(Program program, long points) {
      long[] sizes = new long[probabilities.length];
      Arrays.setAll(
          sizes, i -> Math.max(2, (long) Math.ceil(allocation[i] * (double) points - 1e-6)));
      return new SamplingDesign(
          sizes, probabilities, Strata.of(probabilities), SamplingDesign.Spread.WITHIN);
    }
  }

  /**
   * Points over the whole cube, in one set or in independent replicates.
   *
   * @param replicates empty to leave their number, and whether there are any, to the method
   */
  record Unstratified(Method method, OptionalInt replicates) implements PointLayout {
    @Override
    public SamplingDesign design(Program program, long points) {
      int axes = program.draws().size();
      if (method == Method.GRID) {
        CellGrid cells = CellGrid.midpoints(axes, points);
        return SamplingDesign.single(cells.size(), cells, SamplingDesign.Spread.NONE);
      }
      if (method == Method.HYBRID && replicates.isEmpty()) {
        CellGrid cells = CellGrid.jittered(axes, points);
        return SamplingDesign.single(cells.size(), cells, SamplingDesign.Spread.NEIGHBOURS);
      }
      if (method == Method.PLAIN && replicates.isEmpty() && !Engine.chained(program)) {
        return SamplingDesign.independent(Math.max(2, points));
      }
      int groups = replicates.orElse((int) Math.max(2, Math.min(REPLICATES, points)));
      long size = (points + groups - 1) / groups;
      if (method == Method.SOBOL) {
        size = Long.highestOneBit(2 * size - 1);
        // Past the sequence's end, more replicates make up the number.
        groups *= (int) Math.max(1, size / Sobol.MOST_POINTS);
        size = Math.min(size, Sobol.MOST_POINTS);
      }
      PointSet set = points(method, axes, size);
      return replicated(program, groups, set instanceof CellGrid cells ? cells.size() : size, set);
    }
  }

  /** The points that another layout gives to one program, for others that have the same draws. */
  record Borrowed(PointLayout layout, Program owner) implements PointLayout {
    @Override
    public Method method() {
      return layout.method();
    }

    @Override
    public SamplingDesign design(Program program, long points) {
      return layout.design(owner, points);
    }
  }

  /** The replicates of Sobol's layout for a single draw, each shifted instead of scrambled. */
  record Lattice(PointLayout sobol) implements PointLayout {
    @Override
    public Method method() {
      return sobol.method();
    }

    @Override
    public SamplingDesign design(Program program, long points) {
      long[] sizes = sobol.design(program, points).sizes();
      return SamplingDesign.replicated(sizes.length, sizes[0], new ShiftedLattice(sizes[0]));
    }
  }

  /**
   * The hybrid method with so many cells on every axis. The grid is repeated to make up the points.
   */
  record RepeatedGrid(int cells, OptionalInt replicates) implements PointLayout {
    @Override
    public Method method() {
      return Method.HYBRID;
    }

    @Override
    public SamplingDesign design(Program program, long points) {
      CellGrid grid = CellGrid.withSide(program.draws().size(), cells);
      long grids = (points + grid.size() - 1) / grid.size();
      if (grids == 1 && replicates.isEmpty()) {
        return SamplingDesign.single(grid.size(), grid, SamplingDesign.Spread.NEIGHBOURS);
      }
      int groups = replicates.orElse((int) Math.min(REPLICATES, grids));
      return replicated(program, groups, (grids + groups - 1) / groups * grid.size(), grid);
    }
  }

  /**
   * Points 1 to n of a low-discrepancy sequence as it is. Nothing is random, so there is no error
   * bar.
   */
  record Unscrambled(Method method) implements PointLayout {
    @Override
    public SamplingDesign design(Program program, long points) {
      int axes = program.draws().size();
      if (points >= Sobol.MOST_POINTS) {
        throw new Refusal(
            "scramble=FALSE takes fewer than "
                + Sobol.MOST_POINTS
                + " paths: lower paths, or leave scramble out");
      }
      PointSet sequence =
          switch (method) {
            case SOBOL -> new Sobol(axes, false);
            case HALTON -> RadicalInverse.halton(axes, points + 1, false);
            case FAURE -> RadicalInverse.faure(axes, points + 1, false);
            default -> throw new IllegalArgumentException(method + " is not a sequence");
          };
      return SamplingDesign.single(
          points, new WithoutOrigin(sequence, points), SamplingDesign.Spread.NONE);
    }
  }

  private static SamplingDesign replicated(
      Program program, int groups, long size, @Nullable PointSet set) {
    boolean shifted = !program.draws().isEmpty() && program.anyJumps();
    return SamplingDesign.replicated(
        groups, size, set != null && shifted ? new RandomlyShifted(set, size) : set);
  }

  /** One set of about so many points; null for pseudo-random ones. */
  static @Nullable PointSet points(Method method, int axes, long size) {
    return switch (method) {
      case PLAIN -> null;
      case SOBOL -> new Sobol(axes, true);
      case HALTON -> RadicalInverse.halton(axes, size, true);
      case FAURE -> RadicalInverse.faure(axes, size, true);
      case LHS -> new LatinHypercube(axes, size);
      case HYBRID -> CellGrid.jittered(axes, size);
      case STRATIFIED -> CellGrid.jittered(1, size);
      case GRID -> CellGrid.midpoints(axes, size);
      default -> throw new IllegalArgumentException(method + " does not lay out points");
    };
  }
}
