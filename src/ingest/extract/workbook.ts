// The cells of a spreadsheet, as text.
import { formatNumber } from "../../base/format-number.js";
import { checkTextLength } from "./extract.js";
import { EXTRACT_LIMITS, pastLimit } from "./limits.js";

/** A row takes the memory of this many cells, even if it has fewer. */
const LEAST_ROW_CELLS = 5;

export interface Sheet {
  name: string;
  /** Only those that hold something. `line` is the row's number, from 1. */
  rows: { line: number; cells: string[] }[];
}

/** A few bytes of a file can stand for millions of cells, so cells are counted before they are made. */
export class Workbook {
  title: string | undefined;
  readonly sheets: Sheet[] = [];
  private cells = 0;
  private characters = 0;

  startSheet(name: string): void {
    this.sheets.push({ name, rows: [] });
  }

  /** Puts a value in a row that is being read, `times` over. `column` counts from 0. */
  put(cells: string[], column: number, value: string, times = 1): void {
    if (value.trim() === "") return;
    this.checkCells(this.cells + column + times);
    while (cells.length < column + times) cells.push("");
    cells.fill(value, column, column + times);
  }

  /** Adds a row to the last sheet, `times` over. */
  addRow(line: number, cells: string[], times = 1): void {
    if (cells.length === 0) return;
    this.cells += times * Math.max(cells.length, LEAST_ROW_CELLS);
    this.characters += times * cells.reduce((sum, cell) => sum + cell.length + 1, 0);
    this.checkCells(this.cells);
    checkTextLength(this.characters);
    for (let offset = 0; offset < times; offset++) this.sheets.at(-1)?.rows.push({ line: line + offset, cells });
  }

  private checkCells(cells: number): void {
    if (cells > EXTRACT_LIMITS.cells) throw pastLimit(`it has more than ${formatNumber(EXTRACT_LIMITS.cells)} cells`);
  }
}

/** A spreadsheet shows 15 digits, so the sum of 0.1 and 0.2 is 0.3. */
export function numberText(value: string): string {
  return value === "" || !Number.isFinite(Number(value)) ? value : String(Number(Number(value).toPrecision(15)));
}
