package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.analysis.OutcomeTerm;
import io.montecell.montecarlo.graph.analysis.OutcomeTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An outcome as a function of a point z, whose coordinates are the problem's leading draws as
 * standard normals. Any further draws are made afresh at each evaluation.
 */
final class SearchSpace {
  /** In standard deviations: a little further out, tail probabilities underflow. */
  static final double EDGE = 37;

  /** A problem with more draws than this is searched on its leading ones only. */
  private static final int MOST_AXES = 1024;

  private static final int MOST_PATH_AXES = 256;
  private static final int LEADING_AXES = 64;

  /** Terms are merged if there are too many, or their particles would have too many coordinates. */
  private static final int MOST_TERMS = 256;

  private static final int MOST_COORDINATES = 250_000;
  private static final int FEW_TERMS = 4;

  /** Gives coordinate i the dimension -1 - i, which no other draw has. */
  private record Coordinates(List<Draw> axes) implements ImportanceProposal {
    @Override
    public Draw.Kind scale() {
      return Draw.Kind.NORMAL;
    }

    @Override
    public Moved move(List<Node> draws, DrawSource source) {
      return new Moved(
          IntStream.range(0, axes.size()).mapToObj(i -> source.normal(-1 - i)).toList(),
          source.graph().constant(1));
    }

    @Override
    public String summary() {
      return "the draws are given";
    }
  }

  private final List<Draw> axes;
  private final boolean path;
  private final boolean complete;
  private final Node outcome;
  private final SearchDraws random;
  private final Deadline deadline;

  SearchSpace(Pilot pilot) {
    List<Draw> draws = pilot.draws();
    path = pilot.buildsPath();
    complete = draws.size() <= (path ? MOST_PATH_AXES : MOST_AXES);
    axes = complete ? draws : draws.subList(0, LEADING_AXES);
    outcome = pilot.trace(new Coordinates(axes));
    random = new SearchDraws(pilot.searchSettings().seed());
    deadline = pilot.searchSettings().deadline();
  }

  List<Draw> axes() {
    return axes;
  }

  boolean isPath() {
    return path;
  }

  /** Whether every draw is an axis. */
  boolean isComplete() {
    return complete;
  }

  /** How many leading axes are ever sampled widely: a path's first few decide most of it. */
  int widened() {
    return path ? Math.min(8, axes.size()) : axes.size();
  }

  SearchDraws random() {
    return random;
  }

  /** The whole outcome, on every axis. */
  SearchTarget whole() {
    return new SearchTarget(
        compile(OutcomeTerm.whole(outcome)),
        IntStream.range(0, axes.size()).toArray(),
        widened(),
        random,
        deadline);
  }

  /** The outcome's terms, each on the axes that it depends on. */
  List<SearchTarget> terms() {
    List<SearchTarget> terms = terms(path ? FEW_TERMS : MOST_TERMS);
    long coordinates =
        terms.stream().mapToLong(term -> (long) particles(term) * term.dimension()).sum();
    return coordinates > MOST_COORDINATES && terms.size() > FEW_TERMS ? terms(FEW_TERMS) : terms;
  }

  /** How many particles a search of the target starts with. */
  int particles(SearchTarget target) {
    return path || target.dimension() > 256
        ? 256
        : Math.max(256, Math.min(768, 16 * target.dimension()));
  }

  private List<SearchTarget> terms(int most) {
    List<SearchTarget> targets = new ArrayList<>();
    for (OutcomeTerm term : OutcomeTerms.of(outcome, most)) {
      Program program = compile(term);
      int[] used =
          program.draws().stream()
              .mapToInt(SearchSpace::axis)
              .filter(axis -> axis >= 0)
              .sorted()
              .toArray();
      targets.add(new SearchTarget(program, used, widened(), random, deadline));
    }
    return targets;
  }

  /** The coordinate that a draw stands for; negative for a draw that is made afresh. */
  static int axis(Draw draw) {
    return -1 - draw.dimension();
  }

  private static Program compile(OutcomeTerm term) {
    return Program.of(List.of(term.shortfall(), term.logSize()));
  }
}
