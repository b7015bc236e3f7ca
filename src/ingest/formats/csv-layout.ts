// How a table is laid out, judged from its start: the separator, the quoting, and which row is the header.
import type { Options } from "csv-parse";
import { parse } from "csv-parse/sync";
import type { RoleOptions } from "./fields.js";
import { findHeader, type Header, ROWS_TO_JUDGE } from "./table.js";

export interface TableLayout extends Header {
  syntax: Options;
}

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

function layOut(start: string, delimiter: string, options: RoleOptions, cautious: boolean): TableLayout {
  const syntax = syntaxFor(delimiter, start);
  // The start may well end inside a quoted cell.
  const rows: string[][] = parse(start, { ...syntax, to: ROWS_TO_JUDGE, skip_records_with_error: true });
  const header = findHeader(rows, options, cautious);
  // If the header has a space after each separator, so have the data, even before a quote.
  const afterFirst = rows[header.skip - 1]?.slice(1) ?? [];
  const spaced = afterFirst.length > 0 && afterFirst.every((cell) => cell.startsWith(" "));
  return { ...header, syntax: { ...syntax, ltrim: spaced && delimiter !== "\t" } };
}

/** `usual` is the separator that the file's name suggests, which wins a tie. */
export function findLayout(start: string, usual: string, options: RoleOptions, cautious: boolean): TableLayout {
  const declared = /^"?sep=([^\r\n"])"?[\r\n]/i.exec(start)?.[1];
  const others = [",", ";", "\t", "|"].filter((delimiter) => delimiter !== usual && start.includes(delimiter));
  return (declared === undefined ? [usual, ...others] : [declared])
    .map((delimiter) => layOut(start, delimiter, options, cautious))
    .reduce((best, candidate) => (candidate.score > best.score ? candidate : best));
}
