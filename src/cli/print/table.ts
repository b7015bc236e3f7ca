import stringWidth from "string-width";
import { paint, printable } from "./terminal.js";

const NUMERIC = /^[-+]?[\d,.]*(%| ?[kMG]?B)?$/;

/** Lines of aligned columns. A column of numbers is aligned on the right. */
export function formatTable(header: string[], rows: string[][]): string[] {
  const cells = [header, ...rows].map((row) => row.map(printable));
  const widths = header.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, stringWidth(row[column])), 0),
  );
  const numeric = header.map((_, column) => rows.every((row) => NUMERIC.test(row[column])));
  const lines = cells.map((row) =>
    row
      .map((cell, column) => {
        const padding = " ".repeat(widths[column] - stringWidth(cell));
        return numeric[column] ? padding + cell : cell + padding;
      })
      .join("  ")
      .trimEnd(),
  );
  return [paint("bold", lines[0]), ...lines.slice(1)];
}
