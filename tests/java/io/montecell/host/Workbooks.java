package io.montecell.host;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** Builds test workbooks, storing formulas exactly as given, even those that POI cannot parse. */
public final class Workbooks {
  private Workbooks() {}

  /** A workbook with one sheet, named S. */
  public static XSSFWorkbook empty() {
    XSSFWorkbook workbook = new XSSFWorkbook();
    workbook.createSheet("S");
    return workbook;
  }

  /** The cell at an address, on the first sheet unless it names another. */
  public static XSSFCell cell(XSSFWorkbook workbook, String address) {
    CellReference at = new CellReference(address);
    XSSFSheet sheet =
        at.getSheetName() == null ? workbook.getSheetAt(0) : workbook.getSheet(at.getSheetName());
    return (XSSFCell) CellUtil.getCell(CellUtil.getRow(at.getRow(), sheet), at.getCol());
  }

  public static XSSFCell formula(XSSFWorkbook workbook, String address, String formula) {
    XSSFCell cell = cell(workbook, address);
    cell.getCTCell().addNewF().setStringValue(formula);
    return cell;
  }

  public static XSSFCell array(XSSFWorkbook workbook, String range, String formula) {
    return array(workbook.getSheetAt(0), CellRangeAddress.valueOf(range), formula);
  }

  public static XSSFCell array(XSSFSheet sheet, CellRangeAddress range, String formula) {
    XSSFCell anchor = sheet.setArrayFormula("0", range).getTopLeftCell();
    anchor.getCTCell().getF().setStringValue(formula);
    return anchor;
  }

  public static XSSFName name(XSSFWorkbook workbook, String name, String definition) {
    XSSFName defined = workbook.createName();
    defined.setNameName(name);
    defined.setRefersToFormula(definition);
    return defined;
  }

  public static Path save(XSSFWorkbook workbook, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      workbook.write(out);
    }
    return file;
  }

  /** A data table as Excel saves it; an input that it does not have is empty. */
  public static void dataTable(
      XSSFWorkbook workbook, String range, String rowInput, String columnInput) {
    CTCellFormula table = formula(workbook, range.split(":", -1)[0], "").getCTCell().getF();
    table.setT(STCellFormulaType.DATA_TABLE);
    table.setRef(range);
    table.setDtr(!rowInput.isEmpty());
    table.setR1(rowInput.isEmpty() ? columnInput : rowInput);
    if (!rowInput.isEmpty() && !columnInput.isEmpty()) {
      table.setDt2D(true);
      table.setR2(columnInput);
    }
  }
}
