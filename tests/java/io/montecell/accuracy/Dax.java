package io.montecell.accuracy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The DAX options of 5 July 2002, whose quotes allow some arbitrage, as descriptions. */
public final class Dax {
  public static final String FILE = "dax-2002-07-05.csv";

  /** A header of strikes, and for each expiry its days, its zero rate and its vols. */
  public static final List<List<String>> ROWS = rows();

  private static final String EXPIRIES =
      column(row -> String.valueOf(Double.parseDouble(row.get(0)) / 365), ",");

  /** The first two arguments of a model. */
  public static final String SPOT_AND_RATE =
      "4468.17,curve(%s,%s)".formatted(EXPIRIES, column(row -> row.get(1), ","));

  public static final String SURFACE =
      "surface(%s,{%s},%s)".formatted(EXPIRIES, quotes(ROWS.get(0)), column(Dax::quotes, ";"));
  public static final String LOCAL_VOL = "localvol(%s,%s)".formatted(SPOT_AND_RATE, SURFACE);

  private Dax() {}

  private static List<List<String>> rows() {
    try (var in = Dax.class.getResourceAsStream(FILE)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split(",", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String quotes(List<String> row) {
    return String.join(",", row.subList(2, row.size()));
  }

  private static String column(Function<List<String>, String> cell, String separator) {
    return ROWS.stream().skip(1).map(cell).collect(Collectors.joining(separator, "{", "}"));
  }
}
