package io.montecell.call.description;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Syntax;
import io.montecell.montecarlo.cells.Address;
import io.montecell.montecarlo.cells.Area;
import io.montecell.montecarlo.cells.CellBlock;
import io.montecell.montecarlo.cells.CellCompiler;
import io.montecell.montecarlo.cells.CellList;
import io.montecell.montecarlo.cells.CellModel;
import io.montecell.montecarlo.cells.DistributionReader;
import io.montecell.montecarlo.distribution.Distribution;
import io.montecell.montecarlo.distribution.Univariate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The description of the distribution of a sheet's own cells. */
public final class CellsBuilder {
  /** Whose rules the formulas follow, where spreadsheets differ. */
  private enum Rules {
    EXCEL,
    CALC
  }

  /** Reads the descriptions that a sheet passes to MC.QUANTILE. */
  public static final DistributionReader DISTRIBUTIONS =
      new DistributionReader() {
        @Override
        public Univariate read(String description) {
          return DistributionBuilders.read(new Argument("distribution", description)).univariate();
        }

        @Override
        public String describe(List<@Nullable Object> arguments) {
          return DistributionBuilders.named(
              arguments.get(0), arguments.subList(1, arguments.size()).toArray());
        }
      };

  static final Builder<Distribution> CELLS =
      new Builder<>("cells", "outputs formulas values rules assumed", CellsBuilder::read);

  private static final int MOST_OUTPUTS = 1000;

  /** The warning names the first few. */
  private static final int MOST_ASSUMED = 10;

  /**
   * Every function that is given a description reads it, before it can look for a cached result.
   */
  private static final Cache<List<Object>, CellModel> MODELS =
      Caffeine.newBuilder().executor(Runnable::run).softValues().maximumSize(8).build();

  private CellsBuilder() {}

  /** The description of some cells of a block, which holds only what the outputs need. */
  public static String describe(
      @Nullable Object outputs,
      @Nullable Object formulas,
      @Nullable Object values,
      boolean inCalc) {
    List<Address> cells = addresses(new Argument("outputs", outputs));
    CellList list =
        CellBlock.extract(
            cells, block("formulas", formulas), block("values", values), inCalc, DISTRIBUTIONS);
    List<String> formulaLines = list.formulaLines();
    List<String> constantLines = list.constantLines();
    if (Stream.concat(formulaLines.stream(), constantLines.stream())
            .mapToInt(line -> line.length() + 3)
            .sum()
        > Limits.TEXT_LENGTH - 100) {
      throw new Refusal(
          "the model's formulas and constants are longer than a cell's limit of "
              + Limits.TEXT_LENGTH
              + " characters: run it with montecell simulate");
    }
    return CELLS
        .build(
            new @Nullable Object[] {
              text(cells),
              formulaLines.toArray(),
              constantLines.toArray(),
              inCalc ? "calc" : null,
              text(list.assumed().stream().limit(MOST_ASSUMED).toList())
            })
        .text();
  }

  private static @Nullable Object[][] block(String name, @Nullable Object given) {
    if (given instanceof Object[][] rows && rows.length > 0) {
      if (Arrays.stream(rows)
          .anyMatch(row -> row == null || row.length == 0 || row.length != rows[0].length)) {
        throw new Refusal(name + " is not a block of cells");
      }
      return rows;
    }
    // Reading a single cell as an argument refuses a blank, and passes on an error's cause.
    return new Object[][] {{new Argument(name, given).required().rows().get(0).get(0)}};
  }

  private static Distribution read(NamedArguments in) {
    List<Address> outputs = addresses(in.get("outputs"));
    List<String> formulas = lines(in.get("formulas").required());
    List<String> constants = lines(in.get("values"));
    boolean inCalc =
        in.get("rules").given() && in.get("rules").choice(Rules.values()) == Rules.CALC;
    if (in.get("assumed").given()) {
      List<Address> assumed = addresses(in.get("assumed"));
      in.get("assumed")
          .warn(
              "a cell that reads a name, or cells outside the block, is taken as a constant: "
                  + text(assumed));
    }
    return MODELS.get(
        List.of(outputs, formulas, constants, inCalc),
        key ->
            new CellCompiler(CellList.parse(formulas, constants, inCalc, List.of()), DISTRIBUTIONS)
                .compile(outputs));
  }

  private static List<String> lines(Argument argument) {
    return argument.given() ? argument.list().stream().map(Syntax::cell).toList() : List.of();
  }

  /** Addresses of cells and ranges, in one text or in several. */
  private static List<Address> addresses(Argument argument) {
    List<Address> cells = new ArrayList<>();
    for (Object entry : argument.list()) {
      if (!(entry instanceof String text)) {
        throw new Refusal(
            argument.name()
                + " is "
                + Syntax.cell(entry)
                + ": give each cell's address as text, such as \"B9\" with its quotes");
      }
      for (String address : text.split("[,; ]+", -1)) {
        Area area = Area.parse(0, address);
        if (cells.size() + area.size() > MOST_OUTPUTS) {
          throw new Refusal(
              argument.name() + " has more than the limit of " + MOST_OUTPUTS + " cells");
        }
        cells.addAll(area.cells());
      }
    }
    argument.spellAs(cells.size() == 1 ? text(cells) : Syntax.quote(text(cells)));
    return cells;
  }

  private static String text(List<Address> cells) {
    return cells.stream().map(Address::text).collect(Collectors.joining(" "));
  }
}
