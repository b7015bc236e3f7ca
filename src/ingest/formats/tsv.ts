// Tab-separated rows in which a quote may be either of two things. Spreadsheets put quotes around a cell that holds a
// tab or a line end. Most other programs never quote, and their cells may begin with a quote or end with an inch mark.
import { checkRecordLength, countLineEnds } from "../common/lines.js";
import type { Batches } from "./reader.js";

const LINE_END = /\r\n?|\n/g;
const CELL_END = /[\t\r\n]/g;

export interface Cells {
  line: number;
  cells: string[];
}

/** A row, and where its last cell ends. */
interface Cut {
  cells: string[];
  end: number;
}

function findFrom(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** The place of the quote that closes the one at `opening`, or the text's length. Two quotes stand for one. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at < 0 ? text.length : at;
}

/** As a spreadsheet would read the row. It has no cells if its quotes do not pair up. */
function cutQuoted(text: string, start: number): Cut {
  const cells: string[] = [];
  for (let at = start; ; ) {
    const isQuoted = text[at] === '"';
    const end = isQuoted ? closingQuote(text, at) + 1 : findFrom(CELL_END, text, at);
    if (end > text.length || /[^\t\r\n]/.test(text[end] ?? "")) return { cells: [], end };
    cells.push(isQuoted ? text.slice(at + 1, end - 1).replaceAll('""', '"') : text.slice(at, end));
    if (text[end] !== "\t") return { cells, end };
    at = end + 1;
  }
}

/** Quotes are only characters if taking them for quoting would spoil a whole row, or make one row of several. */
function isQuoting(quoted: Cut, plain: Cut, source: string, width: number): boolean {
  if (quoted.cells.length === 0 || (plain.cells.length === width && quoted.cells.length !== width)) return false;
  if (quoted.end === plain.end || quoted.cells.some((cell) => cell.includes('"') && /[\r\n]/.test(cell))) return true;
  const wholeRows = source.split(LINE_END).filter((line) => /^[^\t]/.test(line) && line.split("\t").length === width);
  return width === 1 || wholeRows.length < 2;
}

/** Undefined if it takes more text to tell. */
function cutRow(text: string, start: number, width: number, isWhole: boolean): Cut | undefined {
  const end = findFrom(LINE_END, text, start);
  const plain = { cells: text.slice(start, end).split("\t"), end };
  const quoted = plain.cells.some((cell) => cell[0] === '"') ? cutQuoted(text, start) : plain;
  if (!isWhole && Math.max(end, quoted.end) + 1 >= text.length) return undefined;
  return quoted === plain || isQuoting(quoted, plain, text.slice(start, quoted.end), width) ? quoted : plain;
}

/** A quote that stays open for this long opens no cell. */
const LOOK_AHEAD = 2 ** 24;

export async function* cutTsv(pieces: AsyncIterable<string>, width: number, label: string): Batches<Cells> {
  let text = "";
  let line = 1;
  const cut = (isWhole: boolean): Cells[] => {
    const rows: Cells[] = [];
    let start = 0;
    while (start < text.length) {
      const isFarAhead = () => text.length - findFrom(LINE_END, text, start) > LOOK_AHEAD;
      const row = cutRow(text, start, width, isWhole) ?? (isFarAhead() ? cutRow(text, start, width, true) : undefined);
      if (row === undefined) break;
      rows.push({ line, cells: row.cells });
      line += 1 + countLineEnds(text.slice(start, row.end));
      start = row.end + (text.startsWith("\r\n", row.end) ? 2 : 1);
    }
    text = text.slice(start);
    return rows;
  };
  // A row that is unfinished is tried again only when the text has doubled.
  let wanted = 0;
  for await (const piece of pieces) {
    text += piece;
    checkRecordLength(text.length, label, line);
    if (text.length < wanted) continue;
    yield cut(false);
    wanted = 2 * text.length;
  }
  yield cut(true);
}
