package io.montecell.cli;

import com.google.gson.stream.JsonWriter;
import io.montecell.base.Numbers;
import io.montecell.call.simulation.CellSummary;
import io.montecell.montecarlo.summary.Drivers.Driver;
import io.montecell.montecarlo.summary.Profile;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/** Prints a simulation's results for a program to read, on one line. */
final class SimulationJson {
  private SimulationJson() {}

  static void printLikely(Map<String, String> labels, PrintWriter out) throws IOException {
    JsonWriter json = new JsonWriter(out).beginObject().name("likely").beginArray();
    for (Map.Entry<String, String> entry : labels.entrySet()) {
      json.beginObject()
          .name("cell")
          .value(entry.getKey())
          .name("label")
          .value(entry.getValue())
          .endObject();
    }
    finish(json, out);
  }

  /** Each of the cells, in order, has a result or the cause of its failure. */
  static void print(
      List<String> cells,
      List<SimulatedOutput> results,
      Map<String, String> failures,
      PrintWriter out)
      throws IOException {
    JsonWriter json = new JsonWriter(out).beginObject().name("outputs").beginArray();
    int next = 0;
    for (String cell : cells) {
      json.beginObject().name("cell").value(cell);
      if (failures.containsKey(cell)) {
        json.name("error").value(failures.get(cell));
      } else {
        figures(results.get(next++), json);
      }
      json.endObject();
    }
    finish(json, out);
  }

  private static void figures(SimulatedOutput output, JsonWriter json) throws IOException {
    CellSummary summary = output.summary();
    number(json, "mean", summary.mean().value());
    number(json, "stderr", summary.mean().stderr());
    number(json, "sd", summary.profile().sd().value());
    json.name("quantiles").beginObject();
    for (int i = 0; i < Profile.LEVELS.size(); i++) {
      number(
          json, Numbers.brief(Profile.LEVELS.get(i)), summary.profile().quantiles().get(i).value());
    }
    json.endObject().name("drivers").beginArray();
    for (Driver driver : summary.drivers()) {
      json.beginObject().name("cell").value(driver.input());
      number(json, "share", driver.share().value());
      number(json, "stderr", driver.share().stderr());
      number(json, "low", driver.low());
      number(json, "high", driver.high());
      json.name("label").value(output.inputLabel(driver.input())).endObject();
    }
    json.endArray()
        .name("label")
        .value(output.label())
        .name("trials")
        .value(summary.mean().paths());
    if (!summary.warnings().isEmpty()) {
      json.name("warning").value(String.join("; ", summary.warnings()));
    }
  }

  /** The grid rule has no error bar, which shows as null. */
  private static void number(JsonWriter json, String name, double value) throws IOException {
    json.name(name).jsonValue(Double.isFinite(value) ? CellText.number(value) : "null");
  }

  private static void finish(JsonWriter json, PrintWriter out) throws IOException {
    json.endArray().endObject();
    out.println();
    out.flush();
  }
}
