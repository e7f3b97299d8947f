package io.montecell.cli;

import io.montecell.call.simulation.CellSummary;
import java.util.Map;

/**
 * A simulated cell, with the words that the workbook has for it and for its inputs.
 *
 * @param inputLabels by the input's address
 */
record SimulatedOutput(
    String cell, String label, CellSummary summary, Map<String, String> inputLabels) {
  /** The cell with its label, if it has one. */
  String title() {
    return titled(cell, label);
  }

  String inputLabel(String input) {
    return inputLabels.getOrDefault(input, "");
  }

  static String titled(String cell, String label) {
    int longest = 40;
    return label.isEmpty()
        ? cell
        : cell + " " + (label.length() > longest ? label.substring(0, longest - 3) + "..." : label);
  }
}
