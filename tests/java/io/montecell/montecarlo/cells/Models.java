package io.montecell.montecarlo.cells;

import io.montecell.call.description.CellsBuilder;
import io.montecell.host.SheetFunction;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.WorkbookCells;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.random.Generator;
import io.montecell.sheet.Functions;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** Builds workbooks from lines such as "B2=RAND()" and "A1:100", with ' standing for ". */
public final class Models {
  private static final Pattern LINE =
      Pattern.compile("(?s)((?:.+?!)??[A-Z]+\\d+(?::[A-Z]+\\d+)?)(=|\\{=|:)(.*)");

  private Models() {}

  /**
   * A formula over a range is copied through it as a shared one, and "{=" starts an array formula.
   * After ":" come values, separated by spaces, for the cells from there down.
   */
  public static XSSFWorkbook workbook(String... lines) {
    XSSFWorkbook book = Workbooks.empty();
    int shared = 0;
    for (String line : lines) {
      Matcher parts = LINE.matcher(line);
      if (!parts.matches()) {
        throw new IllegalArgumentException(line);
      }
      CellReference first = new CellReference(parts.group(1).replaceFirst(":[A-Z]+\\d+$", ""));
      String name = Objects.requireNonNullElse(first.getSheetName(), "S");
      XSSFSheet sheet = book.getSheet(name) == null ? book.createSheet(name) : book.getSheet(name);
      CellRangeAddress range = CellRangeAddress.valueOf(parts.group(1).replaceFirst(".*!", ""));
      String text = parts.group(3).replace('\'', '"').replace('`', '\'');
      switch (parts.group(2)) {
        case ":" -> values(sheet, first, text.split(" ", -1));
        case "{=" -> Workbooks.array(sheet, range, text);
        default -> fill(sheet, range, text, shared++);
      }
    }
    return book;
  }

  private static void values(XSSFSheet sheet, CellReference first, String[] values) {
    for (int i = 0; i < values.length; i++) {
      XSSFCell cell = cell(sheet, first.getRow() + i, first.getCol());
      if (values[i].matches("-?[\\d.]+")) {
        cell.setCellValue(Double.parseDouble(values[i]));
      } else if (values[i].matches("TRUE|FALSE")) {
        cell.setCellValue(Boolean.parseBoolean(values[i]));
      } else if (!values[i].isEmpty()) {
        cell.setCellValue(values[i].replace('_', ' '));
      }
    }
  }

  private static void fill(XSSFSheet sheet, CellRangeAddress range, String text, int index) {
    for (var at : range) {
      var formula = cell(sheet, at.getRow(), at.getColumn()).getCTCell().addNewF();
      boolean first =
          at.getRow() == range.getFirstRow() && at.getColumn() == range.getFirstColumn();
      if (first) {
        formula.setStringValue(text);
      }
      if (range.getNumberOfCells() > 1) {
        formula.setT(STCellFormulaType.SHARED);
        formula.setSi(index);
        if (first) {
          formula.setRef(range.formatAsString());
        }
      }
    }
  }

  private static XSSFCell cell(XSSFSheet sheet, int row, int column) {
    return (XSSFCell) CellUtil.getCell(CellUtil.getRow(row, sheet), column);
  }

  /** The savings of thirty years, in C31, with its inputs on another sheet. */
  public static XSSFWorkbook savings() {
    XSSFWorkbook book =
        workbook(
            "Inputs!A1:Saving Return Volatility",
            "Inputs!B1:5000 0.06 0.14",
            "C1:0",
            "B2:B31=_xlfn.NORM.INV(RAND(),Inputs!$B$2,Inputs!$B$3)",
            "C2:C31=(C1+Saving)*(1+B2)");
    Workbooks.name(book, "Saving", "Inputs!$B$1");
    return book;
  }

  /** A call on a price that moves on 252 days, in B7. */
  public static XSSFWorkbook option() {
    return workbook(
        "B1:100 105 0.05 0.2 call",
        "D1=B1",
        "D2:D253=D1*EXP(($B$3-$B$4^2/2)/252+$B$4*SQRT(1/252)*NORMSINV(RAND()))",
        "B7=EXP(-B3)*IF(B5='call',MAX(D253-B2,0),MAX(B2-D253,0))");
  }

  public static CellModel compile(XSSFWorkbook book, String output) {
    WorkbookCells cells = new WorkbookCells(book, SheetFunction.in(Functions.CLASSES));
    return new CellCompiler(cells, CellsBuilder.DISTRIBUTIONS)
        .compile(List.of(cells.locate(output)));
  }

  /** A model of formulas alone, which needs no workbook. */
  public static CellModel compile(List<String> lines, String output) {
    return new CellCompiler(
            CellList.parse(lines, List.of(), false, List.of()), CellsBuilder.DISTRIBUTIONS)
        .compile(List.of(Area.parse(0, output).first()));
  }

  /** The mean and the mean square on independent draws. */
  static List<Estimate> moments(CellModel model, int paths) {
    Node x = model.draw(new Graph(), 0).get(0);
    return Engine.estimate(
        Program.of(List.of(x, x.square())),
        SamplingDesign.independent(paths),
        new RunSettings(paths, 1, Generator.DEFAULT, 1, Deadline.none()));
  }
}
