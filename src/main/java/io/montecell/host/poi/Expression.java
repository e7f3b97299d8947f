package io.montecell.host.poi;

import io.montecell.base.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.FormulaParser;
import org.apache.poi.ss.formula.FormulaType;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AreaPtgBase;
import org.apache.poi.ss.formula.ptg.AttrPtg;
import org.apache.poi.ss.formula.ptg.ControlPtg;
import org.apache.poi.ss.formula.ptg.FuncVarPtg;
import org.apache.poi.ss.formula.ptg.MemAreaPtg;
import org.apache.poi.ss.formula.ptg.MemFuncPtg;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.formula.ptg.NameXPxg;
import org.apache.poi.ss.formula.ptg.OperationPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.Pxg;
import org.apache.poi.ss.formula.ptg.RefPtgBase;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;

/**
 * A parsed formula: one of POI's tokens and its operands.
 *
 * @param function the name, in capitals and without prefix, if this is a call; else empty
 */
record Expression(Ptg token, String function, List<Expression> operands) {
  /** Why a formula with a link cannot be run. */
  static final String LINKED = "it reads another workbook";

  private static final SpreadsheetVersion GRID = SpreadsheetVersion.EXCEL2007;

  /** Parses the formula of a cell. */
  static Expression parse(String formula, XSSFEvaluationWorkbook workbook, Position cell) {
    Ptg[] tokens;
    try {
      tokens =
          FormulaParser.parse(
              FormulaText.forParser(formula), workbook, FormulaType.CELL, cell.sheet(), cell.row());
    } catch (RuntimeException e) {
      String detail = Objects.toString(e.getMessage(), "").replace(FormulaText.EXTERNAL, "");
      throw new Refusal("cannot read the formula: " + detail);
    }
    List<Expression> stack = new ArrayList<>();
    for (Ptg token : tokens) {
      if (token instanceof Pxg reference && reference.getExternalWorkbookNumber() > 0) {
        throw new Refusal(LINKED);
      }
      if (token instanceof AttrPtg attribute && attribute.isSum()) {
        reduce(stack, FuncVarPtg.SUM, workbook);
      } else if (token instanceof OperationPtg operation) {
        reduce(stack, operation, workbook);
      } else if (!(token instanceof ControlPtg
          || token instanceof MemFuncPtg
          || token instanceof MemAreaPtg)) {
        stack.add(new Expression(token, "", List.of()));
      }
    }
    return stack.get(0);
  }

  private static void reduce(
      List<Expression> stack, OperationPtg operation, XSSFEvaluationWorkbook workbook) {
    List<Expression> top =
        stack.subList(stack.size() - operation.getNumberOfOperands(), stack.size());
    List<Expression> operands = List.copyOf(top);
    top.clear();
    String function = "";
    if (operation instanceof AbstractFunctionPtg call) {
      function = call.getName();
      if (call.isExternalFunction()) {
        // Calc saves a defined name for each add-in function; Excel does not.
        Ptg callee = operands.get(0).token;
        String name =
            callee instanceof NamePtg defined
                ? workbook.getNameText(defined)
                : ((NameXPxg) callee).getNameName();
        function = name.substring(FormulaText.EXTERNAL.length()).toUpperCase(Locale.ROOT);
        operands = operands.subList(1, operands.size());
      }
    }
    stack.add(new Expression(operation, function, operands));
  }

  /** Whether this calls a function outside POI's table of classic built-ins. */
  boolean isExternalCall() {
    return token instanceof AbstractFunctionPtg call && call.isExternalFunction();
  }

  boolean isWholeColumns() {
    return token instanceof AreaPtgBase area
        && area.getFirstRow() <= 0
        && (area.getLastRow() < 0 || area.getLastRow() == GRID.getLastRowIndex());
  }

  /** Moves the relative references in place, as copying the formula to another cell would. */
  void shift(int rows, int columns) {
    if (token instanceof RefPtgBase cell) {
      cell.setRow(row(cell.getRow(), cell.isRowRelative(), rows));
      cell.setColumn(column(cell.getColumn(), cell.isColRelative(), columns));
    } else if (token instanceof AreaPtgBase area) {
      area.setFirstRow(row(area.getFirstRow(), area.isFirstRowRelative(), rows));
      area.setLastRow(row(area.getLastRow(), area.isLastRowRelative(), rows));
      area.setFirstColumn(column(area.getFirstColumn(), area.isFirstColRelative(), columns));
      area.setLastColumn(column(area.getLastColumn(), area.isLastColRelative(), columns));
    }
    operands.forEach(operand -> operand.shift(rows, columns));
  }

  private static int row(int row, boolean relative, int by) {
    return relative ? Math.floorMod(row + by, GRID.getMaxRows()) : row;
  }

  private static int column(int column, boolean relative, int by) {
    return relative ? Math.floorMod(column + by, GRID.getMaxColumns()) : column;
  }
}
