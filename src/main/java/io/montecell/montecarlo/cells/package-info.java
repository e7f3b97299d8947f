/**
 * Compiles a model that is made of spreadsheet cells into the graph.
 *
 * <p>Start with {@link io.montecell.montecarlo.cells.CellCompiler}. It reads a {@code CellSource},
 * finds with {@code Dependencies} which cells lie between the draws and the outputs, traces their
 * formulas with {@code CellTracer}, and gives a {@code CellModel}, which is a distribution.
 */
package io.montecell.montecarlo.cells;
