/**
 * The spreadsheet's own functions that Apache POI lacks or gets wrong, with Excel's rules. {@link
 * BuiltInTable} lists them; each other file defines one family.
 */
package io.montecell.host.poi.builtin;
