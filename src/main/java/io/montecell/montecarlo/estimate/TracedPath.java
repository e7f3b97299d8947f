package io.montecell.montecarlo.estimate;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * An outcome and the draws that it was traced on. Every term is weighted by the likelihood ratio,
 * which is read last, since each draw that a term asks for may enter it.
 */
record TracedPath(TransformedDraws source, Outcome outcome) {
  /** A weighted node less a mean: a control's known one, and otherwise 0. */
  record Centred(Node node, Node mean) {
    Centred averagedWith(Centred mirror) {
      return new Centred(node.plus(mirror.node).times(0.5), mean);
    }
  }

  Centred value() {
    return uncentred(outcome.value());
  }

  /** The value, and then each control less its mean: the outcome's own, then the given draws. */
  List<Centred> withControls(List<Draw> draws) {
    List<Outcome.Control> controls = new ArrayList<>(outcome.controls().get());
    draws.forEach(draw -> controls.add(control(draw)));
    List<Centred> terms = new ArrayList<>(List.of(value()));
    controls.forEach(
        control ->
            terms.add(
                new Centred(
                    source.weighted(control.value()).minus(control.mean()), control.mean())));
    return terms;
  }

  /** With each control's own indicators subtracted, if there are coefficients. */
  List<Centred> biasIndicators(double[] coefficients) {
    List<Node> indicators = new ArrayList<>(outcome.biasIndicators().get());
    List<Outcome.Control> controls =
        indicators.isEmpty() || coefficients.length == 0 ? List.of() : outcome.controls().get();
    for (int k = 0; k < Math.min(coefficients.length, controls.size()); k++) {
      List<Node> own = coefficients[k] == 0 ? List.of() : controls.get(k).biasIndicators().get();
      for (int i = 0; i < own.size(); i++) {
        indicators.set(i, indicators.get(i).minus(own.get(i).times(coefficients[k])));
      }
    }
    return indicators.stream().map(this::uncentred).toList();
  }

  private Centred uncentred(Node node) {
    return new Centred(source.weighted(node), source.graph().constant(0));
  }

  private Outcome.Control control(Draw draw) {
    return draw.kind() == Draw.Kind.NORMAL
        ? new Outcome.Control(source.normal(draw.dimension()), source.graph().constant(0))
        : new Outcome.Control(source.uniform(draw.dimension()), source.graph().constant(0.5));
  }
}
