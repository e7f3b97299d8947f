package io.montecell.montecarlo.summary;

import io.montecell.montecarlo.distribution.RandomInput;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.Subgraph;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.random.RandomStreams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Finds the leading inputs among thousands without a run for each. A group's share of the variance
 * is at least that of each member, so the groups with the largest shares are split again and again.
 */
final class Screening {
  /** Into how many parts a group is split. */
  static final int SPLIT = 4;

  /** Passes over a block that one group's test may take. */
  private static final int BUDGET = 40_000;

  /** The main run has at least this many times the paths of one test. */
  private static final int RUN_TO_TEST = 16;

  /** The inputs from one index up to another, and how much drawing them again moves the outcome. */
  private record Group(int from, int to, double change) {}

  private final List<RandomInput> inputs;
  private final RunSettings settings;
  private final Program program;
  private final Program.Machine machine;
  private final RandomStreams streams;

  /** For each of the program's draws, the index of its input. */
  private final int[] owners;

  /** In each block: a very long program runs only a part of one. */
  private final int paths;

  private final List<double[]> outcomes = new ArrayList<>();

  /** The outcome's draws must all be normal or uniform. */
  Screening(Node outcome, List<RandomInput> inputs, RunSettings settings) {
    this.inputs = inputs;
    this.settings = settings;
    program = Program.of(new Subgraph(List.of(outcome)).copy(new Graph(), Subgraph::dimension));
    machine = program.machine();
    paths = Math.max(Block.SIZE / 4, Math.min(Block.SIZE, Block.SIZE * BUDGET / program.length()));
    streams = settings.generator().open();
    Map<Integer, Integer> byDimension = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      for (Node draw : inputs.get(i).draws()) {
        byDimension.put(Subgraph.dimension(draw), i);
      }
    }
    owners =
        program.draws().stream()
            .mapToInt(draw -> byDimension.getOrDefault(draw.dimension(), -1))
            .toArray();
    long blocks = Math.min(settings.paths() / Block.SIZE / RUN_TO_TEST, BUDGET / program.length());
    for (int block = 0; block < Math.max(1, blocks); block++) {
      outcomes.add(run(block, 0, 0).clone());
    }
  }

  List<RandomInput> leading(int count) {
    List<Group> groups = split(new Group(0, inputs.size(), 0), SPLIT * count);
    while (true) {
      groups =
          groups.stream()
              .sorted(Comparator.comparingDouble(group -> -group.change()))
              .limit(count)
              .toList();
      if (groups.stream().allMatch(group -> group.to() - group.from() == 1)) {
        return groups.stream().map(group -> inputs.get(group.from())).toList();
      }
      groups = groups.stream().flatMap(group -> split(group, SPLIT).stream()).toList();
    }
  }

  private List<Group> split(Group group, int most) {
    int size = group.to() - group.from();
    int parts = Math.min(most, size);
    return size == 1
        ? List.of(group)
        : IntStream.range(0, parts)
            .mapToObj(
                i -> tested(group.from() + i * size / parts, group.from() + (i + 1) * size / parts))
            .toList();
  }

  private Group tested(int from, int to) {
    settings.deadline().check();
    double change = 0;
    for (int block = 0; block < outcomes.size(); block++) {
      double[] again = run(block, from, to);
      for (int i = 0; i < paths; i++) {
        change += FastMath.pow(again[i] - outcomes.get(block)[i], 2);
      }
    }
    return new Group(from, to, change);
  }

  /** A block of outcomes, in which the inputs of the range take other streams. */
  private double[] run(int block, int from, int to) {
    streams.seek(settings.seed(), block);
    return machine
        .run(
            (index, out, n) -> {
              long stream = 2L * index + (owners[index] >= from && owners[index] < to ? 1 : 0);
              if (program.draws().get(index).kind() == Draw.Kind.NORMAL) {
                streams.normals(stream, out, n);
              } else {
                streams.uniforms(stream, out, n);
              }
            },
            paths)[0];
  }
}
