package io.montecell.finance.market;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.List;

/** Gives a model its inputs as nodes: moved by any shocks, and open to differentiation. */
public record Market(Graph graph, List<Shock> shocks, List<Input> parameters) {
  /** The node that stands for a shift of the input. It is 0, and Greeks are derivatives in it. */
  public static Node parameter(Graph graph, Input input) {
    return graph.parameter(input, 0);
  }

  /** The quoted value, plus the shocks and any parameter that apply to it. */
  public Node value(String name, int asset, double quoted) {
    Node node = graph.constant(quoted + shift(name, asset, quoted));
    for (Input input : parameters) {
      if (input.name().equals(name) && (input.asset() == asset || input.asset() == Input.ALL)) {
        node = node.plus(parameter(graph, input));
      }
    }
    return node;
  }

  /** The same for an input that must stay within bounds. */
  public Node value(String name, int asset, double quoted, double least, double most) {
    return bounded(name, quoted, value(name, asset, quoted), least, most);
  }

  private static Node bounded(String name, double quoted, Node node, double least, double most) {
    if (node.value() < least - 1e-12 || node.value() > most + 1e-12) {
      throw new Refusal(
          "the shock takes %s from %s to %s, which it cannot be: use a smaller one"
              .formatted(name, Numbers.brief(quoted), Numbers.brief(node.value())));
    }
    return node;
  }

  public Node positive(String name, int asset, double quoted) {
    return value(name, asset, quoted, Double.MIN_NORMAL, Double.POSITIVE_INFINITY);
  }

  public Node nonNegative(String name, int asset, double quoted) {
    return value(name, asset, quoted, 0, Double.POSITIVE_INFINITY);
  }

  /** What the shocks that hold for every expiry add to a quoted value. */
  double shift(String name, int asset, double quoted) {
    double shift = 0;
    for (Shock shock : shocks) {
      shift += shock.moves(name, asset) && shock.bucket() == null ? shock.change(quoted) : 0;
    }
    return shift;
  }

  /** What those to its expiry, or to it alone, add to one of an asset's implied vols. */
  double quoteShift(int asset, int quote, double expiry, double quoted) {
    double shift = 0;
    for (Shock shock : shocks) {
      if (shock.moves(Input.VOL, asset)
          ? shock.bucket() != null
          : VolQuote.isName(shock.name()) && shock.moves(VolQuote.name(quote), asset)) {
        shift += shock.at(expiry).change(quoted);
      }
    }
    return shift;
  }

  /** One of the vols of a curve, with every shock and parameter that applies to it. */
  Node curveVol(int asset, int quote, double expiry, double quoted) {
    Node vol = value(Input.VOL, asset, quoted).plus(quoteShift(asset, quote, expiry, quoted));
    for (Input input : parameters) {
      if (VolQuote.isName(input.name())
          && input.asset() == asset
          && input.name().equals(VolQuote.name(quote))) {
        vol = vol.plus(parameter(graph, input));
      }
    }
    return bounded(Input.VOL, quoted, vol, 0, Double.POSITIVE_INFINITY);
  }

  /** Whether some vols may move while others stay. */
  boolean movesSingleVols() {
    // Loops: this is called at every step, and streams would allocate each time.
    for (Shock shock : shocks) {
      if (shock.bucket() != null || VolQuote.isName(shock.name())) {
        return true;
      }
    }
    for (Input input : parameters) {
      if (VolQuote.isName(input.name())) {
        return true;
      }
    }
    return false;
  }

  /** The time of valuation: 0 unless time has been made to pass. */
  public Node now() {
    return value(Input.TIME, Input.ALL, 0);
  }

  /** The date, or now if it has come. */
  public Node time(double date) {
    Node now = now();
    return date > Math.max(0, now.value()) ? graph.constant(date) : now;
  }

  /** The factor by which relative shocks multiply an input that has no single quoted value. */
  public double scale(String name, int asset) {
    return 1
        + shocks.stream()
            .filter(shock -> shock.relative() && shock.moves(name, asset))
            .mapToDouble(Shock::amount)
            .sum();
  }
}
