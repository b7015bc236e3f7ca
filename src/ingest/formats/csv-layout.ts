// How a table is laid out, judged from its start: the separator, the quoting, and which row is the header.
import type { Options } from "csv-parse";
import { parse } from "csv-parse/sync";
import type { FieldOptions } from "../options.js";
import { chooseRoles } from "./fields.js";

const ROWS_TO_JUDGE = 60;
const ROWS_ABOVE_HEADER = 20;

export interface Layout {
  syntax: Options;
  /** The rows before the data, header and empty rows included. */
  skip: number;
  /** Whether a row with something in it stands above the header. */
  titled: boolean;
  columns: string[];
  /** False if the columns have no names, only their numbers. */
  named: boolean;
}

const filled = (row: string[]) => row.filter((cell) => cell.trim() !== "").length;

function syntaxFor(delimiter: string, start: string): Options {
  const syntax: Options = { delimiter, record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true };
  if (delimiter !== "\t" || !start.includes('"')) return { ...syntax, relax_quotes: true };
  // Spreadsheets quote the cells of tab-separated files. Most programs do not, and a quote is then just a character.
  try {
    parse(start, syntax);
  } catch (error) {
    const { code } = error as { code: string };
    if (code !== "CSV_QUOTE_NOT_CLOSED" || !/"(\t|\r|\n)/.test(start)) return { ...syntax, quote: false };
  }
  return { ...syntax, relax_quotes: true };
}

function firstRows(start: string, syntax: Options): string[][] {
  // The start may well end inside a quoted cell.
  return parse(start, { ...syntax, to: ROWS_TO_JUDGE, skip_records_with_error: true });
}

/** A name for every column, each different. */
function columnNames(header: string[]): string[] {
  const taken = new Set<string>();
  return header.map((cell, at) => {
    let name = cell.trim().replace(/^"(.*)"$/, "$1") || `column ${at + 1}`;
    while (taken.has(name)) name += ` ${at + 1}`;
    taken.add(name);
    return name;
  });
}

function countRoles(row: string[], options: FieldOptions, cautious: boolean): number {
  const roles = chooseRoles(columnNames(row), options, cautious);
  return typeof roles === "string" ? 0 : 1 + Number(roles.id !== undefined) + Number(roles.title !== undefined);
}

/** Columns chosen by number mean that the table has no header, unless its first row has those very names. */
function isHeaderless(first: string[], { textField }: FieldOptions): boolean {
  return textField?.every((name) => /^[1-9]\d*$/.test(name) && !first.includes(name)) ?? false;
}

function layOut(start: string, delimiter: string, options: FieldOptions, cautious: boolean): [Layout, number] {
  const syntax = syntaxFor(delimiter, start);
  const rows = firstRows(start, syntax);
  const full = rows.filter((row) => filled(row) > 0);
  if (full.length === 0) return [{ syntax, skip: rows.length, titled: false, columns: [], named: true }, -1];
  const agreeing = (row: string[]) => full.filter((other) => other.length === row.length).length / full.length;
  const regularity = (row: string[]) => (row.length > 1 ? agreeing(row) : 0);
  if (isHeaderless(full[0], options)) {
    const columns = full[0].map((_, at) => String(at + 1));
    return [{ syntax, skip: 0, titled: false, columns, named: false }, regularity(full[0])];
  }

  let [header, best] = [full[0], -1];
  let widestAbove = 0;
  for (const row of full.slice(0, ROWS_ABOVE_HEADER)) {
    const roles = countRoles(row, options, cautious);
    // A row of data may hold the word "text" too, but then the real header above it is just as wide.
    const score = roles > 1 || filled(row) > widestAbove ? roles + 1.5 * regularity(row) : -1;
    if (score > best) [header, best] = [row, score];
    widestAbove = Math.max(widestAbove, filled(row));
    if (roles > 0 && header === row && agreeing(row) > 0.5 && filled(row) > 1) break;
  }
  // If the header has a space after each separator, so have the data, even before a quote.
  const spaced = header.length > 1 && header.slice(1).every((cell) => cell.startsWith(" "));
  const layout = {
    syntax: { ...syntax, ltrim: spaced && delimiter !== "\t" },
    skip: rows.indexOf(header) + 1,
    titled: full.slice(0, full.indexOf(header)).some((row) => !/^sep=/i.test(row[0])),
    columns: columnNames(header),
    named: true,
  };
  return [layout, best];
}

/** `usual` is the separator that the file's name suggests, which wins a tie. */
export function findLayout(start: string, usual: string, options: FieldOptions, cautious: boolean): Layout {
  const declared = /^"?sep=([^\r\n"])"?[\r\n]/i.exec(start)?.[1];
  const others = [",", ";", "\t", "|"].filter((delimiter) => delimiter !== usual && start.includes(delimiter));
  return (declared === undefined ? [usual, ...others] : [declared])
    .map((delimiter) => layOut(start, delimiter, options, cautious))
    .reduce((best, candidate) => (candidate[1] > best[1] ? candidate : best))[0];
}
