// CSV and TSV, as spreadsheets and programs write them.
import { pipeline } from "node:stream";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { ForewordError } from "../../base/errors.js";
import { checkRecordLength, countLineEnds, isBlank, MAX_RECORD_LENGTH } from "../common/lines.js";
import { findLayout } from "./csv-layout.js";
import { chooseRoles } from "./fields.js";
import { type Batches, type Input, NotDocuments, type Row } from "./reader.js";
import { toRow } from "./table.js";
import { cutTsv } from "./tsv.js";

const START_LENGTH = 1 << 15;
const BATCH_LENGTH = 1 << 16;
const UNCLOSED_QUOTE = "a quote opens in this row and is never closed";

/**
 * Stray quotes are tolerated, as spreadsheets tolerate them. But one that opens a cell runs on to the next quote and
 * swallows the rows between. The parser hands such a cell back with its opening quote.
 */
function swallowsRows(cells: string[], raw: string, syntax: Options): boolean {
  if (!cells.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell))) return false;
  try {
    parseAll(raw, { ...syntax, relax_quotes: false });
    return false;
  } catch {
    return true;
  }
}

/** The parser takes UTF-8, so no piece may end between the halves of a surrogate pair. */
async function* wholeCharacters(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let half = "";
  for await (const piece of pieces) {
    const text = half + piece;
    half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield half === "" ? text : text.slice(0, -1);
  }
  yield half;
}

export async function* readCsvRows(input: Input, usualDelimiter: string): Batches<Row> {
  const { label, options, tentative } = input;
  const start = await input.text.start(START_LENGTH);
  const layout = findLayout(start, usualDelimiter, options, tentative);
  const roles = chooseRoles(layout.columns, options, tentative);
  if (typeof roles === "string") {
    if (tentative) throw new NotDocuments();
    if (start.length < START_LENGTH && /^[\s,;]*$/.test(start)) return;
    throw new ForewordError("BAD_INPUT", `${label}, line ${Math.max(layout.skip, 1)}: ${roles}.`);
  }
  if (layout.titled) input.note(`${label}: took row ${layout.skip} as the header, and left out the rows above it.`);

  // A file that is called CSV promises that its quotes are quoting, whatever its separator is.
  if (usualDelimiter === "\t" && layout.syntax.delimiter === "\t" && layout.syntax.quote !== false) {
    let seen = 0;
    for await (const rows of cutTsv(input.text, layout.columns.length, label)) {
      const data = rows.filter(({ cells }) => ++seen > layout.skip && !cells.every(isBlank));
      yield data.map(({ line, cells }) => toRow(cells, line, layout.columns, roles));
    }
    return;
  }

  // Rows are taken as they are parsed: a stream that fails drops what it has buffered, and with it the line number.
  const rows: Row[] = [];
  let [line, seen, length] = [1, 0, 0];
  const take = ({ record, raw }: { record: string[]; raw: string }) => {
    if (++seen > layout.skip && !record.every(isBlank)) {
      const broken = swallowsRows(record, raw, layout.syntax);
      rows.push(broken ? { line, problem: UNCLOSED_QUOTE } : toRow(record, line, layout.columns, roles));
    }
    line += countLineEnds(raw);
    length += raw.length;
    // What the stream carries is only the signal that a batch is full.
    if (length < BATCH_LENGTH) return null;
    length = 0;
    return [];
  };
  const syntax = {
    ...layout.syntax,
    raw: true,
    max_record_size: MAX_RECORD_LENGTH,
    on_record: take,
  } as unknown as Options;
  try {
    for await (const _ of pipeline(wholeCharacters(input.text), parse(syntax), () => {})) yield rows.splice(0);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === "CSV_MAX_RECORD_SIZE") checkRecordLength(Number.POSITIVE_INFINITY, label, line);
    const problem = error.code === "CSV_QUOTE_NOT_CLOSED" ? UNCLOSED_QUOTE : "the row's quotes do not pair up";
    rows.push({ line, problem: `${problem}, so the rest of the file cannot be read` });
  }
  yield rows;
}
