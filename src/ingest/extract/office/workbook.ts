// The cells of a spreadsheet, as text.
import { formatNumber } from "../../../base/format-number.js";
import { checkTextLength, type Extract, joinParagraphs } from "../extract.js";
import { EXTRACT_LIMITS, pastLimit } from "../limits.js";

/** A row takes the memory of this many cells, even if it has fewer. */
const LEAST_ROW_CELLS = 5;
const THOUSANDS = /\b\d{1,3}([,.'’\s])(?:\d{2,3}\1)*\d{3}\b/;

export interface Cell {
  /** For ids and metadata. A date is an ISO date. Times, percentages and codes such as 007 are as shown. Other numbers are plain. */
  value: string;
  shown: string;
}

export interface SheetRow {
  /** The row's number, from 1. */
  line: number;
  /** The values. */
  cells: string[];
  /** Only for the cells that are not shown as their values. */
  shown?: string[];
}

export interface Sheet {
  name: string;
  /** Only those that hold something. */
  rows: SheetRow[];
  /** What is shown besides the cells: notes, text boxes, charts, and page headers and footers. */
  asides: string[];
}

/** A few bytes of a file can stand for millions of cells, so cells are counted before they are made. */
export class Workbook {
  title: string | undefined;
  readonly sheets: Sheet[] = [];
  private row: Omit<SheetRow, "line"> = { cells: [] };
  private cells = 0;
  private characters = 0;

  startSheet(name: string): Sheet {
    this.row = { cells: [] };
    return this.sheets[this.sheets.push({ name, rows: [], asides: [] }) - 1];
  }

  /** Puts a cell in the row that is being read, `times` over. `column` counts from 0. */
  put(column: number, cell: Cell | string, times = 1): void {
    const { value, shown } = typeof cell === "string" ? { value: cell, shown: cell } : cell;
    if (value.trim() === "") return;
    const { row } = this;
    this.checkCells(this.cells + column + times);
    while (row.cells.length < column + times) row.cells.push("");
    row.cells.fill(value, column, column + times);
    if (shown === value) return;
    row.shown ??= [];
    for (let at = column; at < column + times; at++) row.shown[at] = shown;
  }

  /** Adds the row to the last sheet, `times` over. */
  endRow(line: number, times = 1): void {
    const { row } = this;
    if (row.cells.length === 0) return;
    this.row = { cells: [] };
    this.cells += times * Math.max(row.cells.length, LEAST_ROW_CELLS);
    this.characters += times * row.cells.reduce((sum, cell, at) => sum + (row.shown?.[at] ?? cell).length + 1, 0);
    this.checkCells(this.cells);
    checkTextLength(this.characters);
    for (let offset = 0; offset < times; offset++) this.sheets.at(-1)?.rows.push({ line: line + offset, ...row });
  }

  /** All sheets as one text. */
  whole(): Extract {
    const sheets = this.sheets.filter(hasContent);
    const parts = sheets.flatMap(({ name, rows, asides }) => [
      sheets.length > 1 || isChosenName(name) ? name : "",
      textOfRows(rows),
      ...new Set(asides),
    ]);
    return { title: this.title, text: joinParagraphs(parts) };
  }

  private checkCells(cells: number): void {
    if (cells > EXTRACT_LIMITS.cells) throw pastLimit(`it has more than ${formatNumber(EXTRACT_LIMITS.cells)} cells`);
  }
}

export const hasContent = ({ rows, asides }: Sheet): boolean => rows.length > 0 || asides.some(Boolean);

/** False for what a program calls a new sheet: "Sheet1", and the like in other languages. */
export function isChosenName(name: string): boolean {
  return !/^(sheet|tabelle|feuil(le)?|hoja|foglio|blad|planilha|folha|arkusz|ark|list|лист|工作表|シート)? ?\d*$/i.test(
    name,
  );
}

/** How else a cell may be searched for: 1,234.50 as 1234.50 or as the 1234.5 that was typed, and any date in ISO form. */
export function otherForms(value: string, shown: string): string[] {
  const isThousands = Math.abs(Number(value)) >= 999.5;
  const ungrouped = isThousands ? shown.replace(THOUSANDS, (digits) => digits.replace(/\D/g, "")) : shown;
  const wasComputed = /\.\d{8}/.test(value);
  return [ungrouped, wasComputed ? shown : value].filter((form) => form !== shown);
}

/** A line for each row as it is shown, and then the other forms of its cells. */
export function textOfRows(rows: SheetRow[]): string {
  const forms = new Set<string>();
  const lines = rows.map(({ cells, shown }) => {
    shown?.forEach((text, at) => {
      for (const form of otherForms(cells[at], text)) forms.add(form);
    });
    return (shown ? cells.map((value, at) => shown[at] ?? value) : cells).join("\t");
  });
  return joinParagraphs([lines.join("\n"), [...forms].join("\t")]);
}

/** A spreadsheet shows 15 digits, so the sum of 0.1 and 0.2 is 0.3. */
export function numberText(value: string): string {
  return value === "" || !Number.isFinite(Number(value)) ? value : String(Number(Number(value).toPrecision(15)));
}

/** The words of a page header or footer in Excel's notation, where &P is the page's number. "Page 1 of 3" has none. */
export function marginText(codes: string): string {
  const words = codes.replace(/&("[^"]*"|K[\dA-F+-]{6}|\d+|.)/gis, (code) => {
    return code === "&&" ? "&" : /^&[PN]$/.test(code) ? code : /^&[LCRDTAFZG]$/.test(code) ? "\n" : "";
  });
  return words
    .replace(/(?<!\p{L})(\p{L}+\.? *)?&[PN]/gu, "")
    .replace(/\s*\n\s*/g, "\n")
    .trim();
}
