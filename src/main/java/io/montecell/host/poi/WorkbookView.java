package io.montecell.host.poi;

import java.util.function.Function;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.EvaluationCell;
import org.apache.poi.ss.formula.EvaluationName;
import org.apache.poi.ss.formula.EvaluationSheet;
import org.apache.poi.ss.formula.EvaluationWorkbook;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.formula.ptg.NameXPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.udf.UDFFinder;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * A workbook as POI's functions see it: every cell is a plain value, fetched on demand. That leaves
 * the order of calculation, and what to do with a formula that cannot be run, to the caller.
 */
final class WorkbookView implements EvaluationWorkbook {

  private final EvaluationWorkbook workbook;
  private final Function<Position, ValueEval> values;
  private final WorkbookContents contents;

  WorkbookView(WorkbookContents contents, Function<Position, ValueEval> values) {
    this.contents = contents;
    this.values = values;
    workbook = contents.parsing();
  }

  @Override
  public EvaluationSheet getSheet(int index) {
    return new SheetView(index);
  }

  @Override
  public int getSheetIndex(EvaluationSheet sheet) {
    return ((SheetView) sheet).index;
  }

  @Override
  public int getSheetIndex(String name) {
    return workbook.getSheetIndex(name);
  }

  @Override
  public Ptg[] getFormulaTokens(EvaluationCell cell) {
    throw new IllegalStateException("no cell is shown to POI as a formula");
  }

  @Override
  public String getSheetName(int index) {
    return workbook.getSheetName(index);
  }

  @Override
  public ExternalSheet getExternalSheet(int index) {
    return workbook.getExternalSheet(index);
  }

  @Override
  public ExternalSheet getExternalSheet(String first, String last, int workbookNumber) {
    return workbook.getExternalSheet(first, last, workbookNumber);
  }

  @Override
  public int convertFromExternSheetIndex(int index) {
    return workbook.convertFromExternSheetIndex(index);
  }

  @Override
  public ExternalName getExternalName(int sheetIndex, int nameIndex) {
    return workbook.getExternalName(sheetIndex, nameIndex);
  }

  @Override
  public ExternalName getExternalName(String name, String sheet, int workbookNumber) {
    return workbook.getExternalName(name, sheet, workbookNumber);
  }

  @Override
  public EvaluationName getName(NamePtg name) {
    return workbook.getName(name);
  }

  @Override
  public EvaluationName getName(String name, int sheet) {
    return workbook.getName(name, sheet);
  }

  @Override
  public String resolveNameXText(NameXPtg name) {
    return workbook.resolveNameXText(name);
  }

  @Override
  public UDFFinder getUDFFinder() {
    return workbook.getUDFFinder();
  }

  @Override
  public SpreadsheetVersion getSpreadsheetVersion() {
    return workbook.getSpreadsheetVersion();
  }

  @Override
  public void clearAllCachedResultValues() {}

  private final class SheetView implements EvaluationSheet {
    private final int index;

    SheetView(int index) {
      this.index = index;
    }

    @Override
    public EvaluationCell getCell(int row, int column) {
      return new CellView(new Position(index, row, column));
    }

    /** The same for every sheet, so that whole columns on two sheets have one size. */
    @Override
    public int getLastRowNum() {
      return contents.lastRowOfAnySheet();
    }

    @Override
    public boolean isRowHidden(int row) {
      return contents.isHidden(index, row);
    }

    @Override
    public void clearAllCachedResultValues() {}
  }

  private final class CellView implements EvaluationCell {
    private final Position position;
    private @Nullable ValueEval value;

    CellView(Position position) {
      this.position = position;
    }

    // Fetched late: POI also asks for the cell being calculated, without reading it.
    private ValueEval value() {
      if (value == null) {
        value = values.apply(position);
      }
      return value;
    }

    @Override
    public CellType getCellType() {
      return getCachedFormulaResultType();
    }

    @Override
    public CellType getCachedFormulaResultType() {
      ValueEval held = value();
      if (held instanceof NumberEval) {
        return CellType.NUMERIC;
      }
      if (held instanceof StringEval) {
        return CellType.STRING;
      }
      if (held instanceof BoolEval) {
        return CellType.BOOLEAN;
      }
      return held instanceof ErrorEval ? CellType.ERROR : CellType.BLANK;
    }

    @Override
    public double getNumericCellValue() {
      return ((NumberEval) value()).getNumberValue();
    }

    @Override
    public String getStringCellValue() {
      return ((StringEval) value()).getStringValue();
    }

    @Override
    public boolean getBooleanCellValue() {
      return ((BoolEval) value()).getBooleanValue();
    }

    @Override
    public int getErrorCellValue() {
      return ((ErrorEval) value()).getErrorCode();
    }

    @Override
    public Object getIdentityKey() {
      return position;
    }

    @Override
    public EvaluationSheet getSheet() {
      return new SheetView(position.sheet());
    }

    @Override
    public int getRowIndex() {
      return position.row();
    }

    @Override
    public int getColumnIndex() {
      return position.column();
    }

    @Override
    public boolean isPartOfArrayFormulaGroup() {
      return false;
    }

    @Override
    public @Nullable CellRangeAddress getArrayFormulaRange() {
      return null;
    }
  }
}
