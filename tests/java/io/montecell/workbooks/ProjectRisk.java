package io.montecell.workbooks;

import java.util.List;

/** A model made of cells, with RAND() at the bottom, and what Montecell makes of it. */
final class ProjectRisk {
  private static final String BLOCK = "IFERROR(_xlfn.FORMULATEXT(A1:F24),''),A1:F24)";
  private static final int INPUTS = 8;

  private ProjectRisk() {}

  static void write(Volume book) {
    trial(book);
    results(book);
  }

  private static void trial(Volume book) {
    Page p =
        book.page(
            "Trial",
            "One trial of a building project",
            "Press F9 for another trial. Each task takes a PERT time, each risk strikes or not, and permits run beside the design. MC.CELLS reads the formulas of A1:F24 and compiles them, so the next sheet runs 65,536 trials at once. Its text holds no drawn value, so F9 starts no new run.");
    p.rows(
        "tasks",
        List.of("Task", "Least weeks", "Likeliest", "Most weeks", "Cost a week", "Weeks"),
        List.of(
            task("Design", 6, 8, 14, 12_000),
            task("Permits", 4, 7, 20, 2_000),
            task("Structure", 16, 20, 30, 45_000),
            task("Fit-out", 10, 12, 18, 30_000),
            task("Handover", 2, 3, 6, 8_000)),
        "General",
        "0",
        "0",
        "0",
        Page.COUNT,
        "0.0");
    p.rows(
        "risks",
        List.of("Risk", "Probability", "Weeks lost", "Cost", "Strikes"),
        List.of(
            risk("Poor ground", 0.15, 6, 250_000),
            risk("A supplier fails", 0.08, 4, 120_000),
            risk("A hard winter", 0.3, 3, 40_000)),
        "General",
        "0%",
        "0",
        Page.COUNT,
        "0");
    p.input("deadline", "Deadline", 52, "0");
    p.input("penalty", "Penalty for each week late", 25_000, Page.COUNT);
    p.input("budget", "Budget", 1_800_000, Page.COUNT);
    p.rows(
        "totals",
        List.of("This trial", "Result"),
        List.of(
            List.of("Weeks in all", "=MAX(F5,F6)+SUM(F7:F9)+SUMPRODUCT([risks.3],[risks.5])"),
            List.of(
                "Cost of the work",
                "=SUMPRODUCT([tasks.5],[tasks.6])+SUMPRODUCT([risks.4],[risks.5])"),
            List.of("Cost with penalties", "=B23+[penalty]*MAX(B22-[deadline],0)")),
        Page.COUNT);
    p.table(
        "Cost",
        "The cost, as a distribution (an array formula)",
        "MC.CELLS('B24'," + BLOCK,
        1,
        1,
        ";;;\"(long text, which Results reads)\"");
    p.table(
        "Totals",
        "All three results: x1, x2 and x3",
        "MC.CELLS('B22:B24'," + BLOCK,
        1,
        1,
        ";;;\"(long text, which Results reads)\"");
  }

  private static List<Object> task(String name, int least, int likeliest, int most, int cost) {
    return List.of(
        name,
        least,
        likeliest,
        most,
        cost,
        "=MC.QUANTILE(MC.DIST('pert',[tasks.2#],[tasks.3#],[tasks.4#]),RAND())");
  }

  private static List<Object> risk(String name, double probability, int weeks, int cost) {
    return List.of(name, probability, weeks, cost, "=IF(RAND()<[risks.2#],1,0)");
  }

  private static void results(Volume book) {
    Page p =
        book.page(
            "Results",
            "The project's cost and time",
            "Change a yellow cell on the first sheet, and these follow. The work's mean cost is known exactly, since a PERT time has the mean (least + 4 likeliest + most) / 6. A share is the part of the cost's variance that would be left if every other input were known.");
    p.value(
        "over",
        "Probability of passing the budget",
        "MC.EXPECT(Cost,MC.FORMULA('x>Budget',Trial!A19:B19))",
        "0.0%");
    p.value(
        "late",
        "Probability of missing the deadline",
        "MC.EXPECT(Totals,MC.FORMULA('x1>Deadline',Trial!A17:B17))",
        "0.0%");
    p.value(
        "safe",
        "Budget that holds nine times in ten",
        "INDEX(MC.RISK(Cost,'x',0.9),1,2)",
        Page.COUNT);
    p.estimate(
        "Mean cost of the work",
        "MC.EXPECT(Totals,'x2')",
        "SUMPRODUCT(Trial!B5:B9+4*Trial!C5:C9+Trial!D5:D9,Trial!E5:E9)/6+SUMPRODUCT(Trial!B12:B14,Trial!D12:D14)",
        "");
    p.table(
        "profile",
        "The cost's profile, with standard errors",
        "MC.PROFILE(Cost,'x')",
        11,
        3,
        Page.MONEY);
    p.table(
        "drivers",
        "What drives the cost",
        "MC.DRIVERS(Cost,'x')",
        INPUTS + 1,
        5,
        "General",
        "0.0%",
        "0.00%",
        Page.COUNT);

    p.headed("bins", "MC.HISTOGRAM(MC.SAMPLE(Cost,20000),30)", 30, 3);
    p.column("millions", "millions", 30, i -> "ROUND([bins.1#]/1E6,2)");
    p.chart("The cost in 20,000 trials", "cost, in millions", "trials")
        .bars("trials", "millions", "bins.2");
    p.column(
        "Inputs",
        "input",
        INPUTS,
        i -> "INDEX(Trial!$A$1:$A$24,VALUE(MID(INDEX([drivers]," + (i + 2) + ",1),2,5)))");
    p.column("shares", "share", INPUTS, i -> "INDEX([drivers]," + (i + 2) + ",2)");
    p.chart("What drives the cost", "input", "share of the variance")
        .bars("share", "Inputs", "shares");
  }
}
