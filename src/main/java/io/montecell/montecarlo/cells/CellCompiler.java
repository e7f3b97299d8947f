package io.montecell.montecarlo.cells;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.cells.Dependencies.RandomFormula;
import io.montecell.montecarlo.distribution.RandomInput;
import io.montecell.montecarlo.formula.Grid;
import io.montecell.montecarlo.formula.Scalar;
import io.montecell.montecarlo.formula.SyntaxTree;
import io.montecell.montecarlo.formula.ValueKind;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compiles the cells that lie between a sheet's draws and its outputs. For one thread. */
public final class CellCompiler {
  static final String DATA_TABLE =
      "a data table repeats trials, which Montecell does itself: make the cell that it repeats the output";

  private static final Pattern LOGNORMAL = Pattern.compile("(?i)RiskLognorm\\s*\\(");

  private final CellSource source;
  private final Graph graph = new Graph();
  private final Dependencies dependencies;
  private final CellValues cells;
  private final DrawFunctions draws;
  private final CellTracer tracer;
  private final ErrorReport errors;
  private final List<RandomInput> inputs = new ArrayList<>();
  private final List<Address> inputCells = new ArrayList<>();
  private int compiled;

  public CellCompiler(CellSource source, DistributionReader distributions) {
    this.source = source;
    dependencies = new Dependencies(source, this::resolve);
    cells = new CellValues(source, graph, dependencies::isConstant);
    draws = new DrawFunctions(graph, distributions);
    tracer = new CellTracer(graph, cells, draws, new AreaFunctions(graph, dependencies::formulaAt));
    errors = new ErrorReport(source);
  }

  Dependencies dependencies() {
    return dependencies;
  }

  private Area resolve(Precedents.Computed computed) {
    if (Precedents.of(computed.call(), computed.place()).draws) {
      throw new Refusal("its cells depend on a draw");
    }
    return tracer.resolve(computed);
  }

  /** The joint distribution of the cells. At least one of them must depend on a draw. */
  public CellModel compile(List<Address> outputs) {
    outputs.forEach(this::compileBehind);
    List<Node> nodes = outputs.stream().map(this::output).toList();
    if (dependencies.order().stream().noneMatch(RandomFormula::draws)) {
      throw new Refusal(
          source.name(outputs.get(0))
              + " depends on no random cell: none of its precedents holds RAND(), RANDBETWEEN or a distribution of @RISK, under those English names");
    }
    List<String> cautions =
        dependencies.order().stream()
                .anyMatch(
                    random -> random.draws() && LOGNORMAL.matcher(random.formula().text()).find())
            ? List.of(RiskFunctions.LOGNORMAL_WARNING)
            : List.of();
    return new CellModel(
        nodes,
        List.copyOf(inputs),
        List.copyOf(inputCells),
        draws.draws().size(),
        errors,
        cautions);
  }

  /** Whether a formula's cell is a constant that the outputs compiled so far depend on. */
  public boolean usesConstant(Address cell) {
    return dependencies.isConstant(Area.of(cell));
  }

  private void compileBehind(Address cell) {
    dependencies.walk(cell);
    for (; compiled < dependencies.order().size(); compiled++) {
      compile(dependencies.order().get(compiled));
    }
  }

  /** The whole result of a formula that depends on a draw; empty for any other. */
  Optional<Grid> resultOf(SheetFormula formula) {
    compileBehind(formula.anchor());
    return dependencies.isConstant(formula.area())
        ? Optional.empty()
        : Optional.of(tracer.trace(Place.of(source, formula)));
  }

  private Node output(Address cell) {
    cells.lastError = null;
    Scalar value = cells.read(cell);
    SheetFormula formula = dependencies.formulaAt(cell);
    String named = formula == null ? source.name(cell) : CellRefusal.named(source, formula);
    if (value.kinds().stream().allMatch(ValueKind::isText)
        || value.kinds().stream().anyMatch(kind -> kind.type() == ValueKind.Type.JOINED)) {
      throw new Refusal(
          named
              + ": it is text, and an output must be a number: use a cell that counts a state, such as IF(B3=\"short\",1,0)");
    }
    if (cells.lastError != null) {
      throw new Refusal(errors.always(cell));
    }
    if (formula != null && value.kinds().size() > 1) {
      // A trial in which it is text counts as its own error.
      errors.record(formula, graph.size(), null);
    }
    return value.asNumber();
  }

  private void compile(RandomFormula random) {
    SheetFormula formula = random.formula();
    int firstNode = graph.size();
    int firstDraw = draws.draws().size();
    cells.lastError = null;
    try {
      if (formula.mode() == SheetFormula.EntryMode.DATA_TABLE) {
        throw new Refusal(DATA_TABLE);
      }
      Grid result = tracer.trace(Place.of(source, formula));
      if (result.rows() > formula.area().rows() || result.columns() > formula.area().columns()) {
        throw new Refusal(
            "it gives an array of %s by %s, which does not fit %s: enter it as an array formula of that size"
                .formatted(result.rows(), result.columns(), formula.area().text()));
      }
      formula
          .area()
          .cells()
          .forEach(
              cell ->
                  cells.put(
                      cell,
                      shown(
                          result,
                          cell.row() - formula.anchor().row(),
                          cell.column() - formula.anchor().column())));
      errors.record(formula, firstNode, cells.lastError);
      addInputs(random, List.copyOf(draws.draws().subList(firstDraw, draws.draws().size())));
    } catch (Refusal e) {
      CellRefusal refusal =
          e instanceof CellRefusal passed ? passed : new CellRefusal(source, formula, e.reason());
      if (cells.isExhausted()) {
        throw graph.size() < Limits.OPERATIONS
            ? refusal
            : new CellRefusal(
                source,
                formula,
                "one trial would take more than the limit of " + Limits.OPERATIONS + " operations");
      }
      formula.area().cells().forEach(cell -> cells.refuse(cell, refusal));
    }
  }

  /** A single row or column repeats, the cells past an array's edge show #N/A, and a blank 0. */
  private Scalar shown(Grid result, int row, int column) {
    int r = result.rows() == 1 ? 0 : row;
    int c = result.columns() == 1 ? 0 : column;
    return r < result.rows() && c < result.columns()
        ? result.at(r, c).recast(kind -> kind.equals(ValueKind.BLANK) ? ValueKind.NUMBER : kind)
        : Scalar.constant(graph, new SyntaxTree.ErrorValue("#N/A"));
  }

  /**
   * A cell that draws is an input. It is high or low with its own value, or with its one draw if
   * that value is no number or depends on other inputs too.
   */
  private void addInputs(RandomFormula random, List<Node> own) {
    List<Address> filled = random.formula().area().cells();
    // An array of draws gives one to each of its cells, unless its formula mixes them.
    boolean apart =
        filled.size() > 1
            && own.size() == filled.size()
            && !random
                .formula()
                .text()
                .toUpperCase(Locale.ROOT)
                .matches("(?s).*(MMULT|TRANSPOSE).*");
    for (int i = 0; !own.isEmpty() && i < (apart ? filled.size() : 1); i++) {
      List<Node> mine = apart ? List.of(own.get(i)) : own;
      Scalar value = cells.read(filled.get(i));
      boolean byValue =
          value.kinds().stream().noneMatch(ValueKind::isText)
              && (mine.size() > 1 || !random.readsRandom());
      inputs.add(
          new RandomInput(
              source.name(filled.get(i)), byValue ? value.number() : mine.get(0), mine));
      inputCells.add(filled.get(i));
    }
  }
}
