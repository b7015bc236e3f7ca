// An Excel workbook of 2003 or before. SheetJS reads its cells. Only its binary parser is used and built in.
import iconv from "iconv-lite";
import type { CellObject } from "xlsx";
import { parse_xlscfb, set_cptable } from "xlsx/xlsx.mjs";
import { codePageName } from "../code-pages.js";
import { needsPassword, unknownFormat } from "../limits.js";
import { type NumberStyle, numberStyle } from "./numbers.js";
import { marginText, Workbook } from "./workbook.js";

/** Kinds of record, as [MS-XLS] numbers them. */
const [BEGIN, END, PASSWORD, HEADER, FOOTER, CONTINUE] = [0x809, 0x0a, 0x2f, 0x14, 0x15, 0x3c];
const [TEXT_OBJECT, CHART_TEXT] = [0x1b6, 0x100d];
/** Versions. Microsoft Graph made the charts of old documents and slides. */
const [EXCEL_97, GRAPH] = [0x600, 0x680];
/** SheetJS gives this pattern for the date that follows the reader's country. */
const LOCAL_DATE = /^m\/d\/yy( h:mm)?$/;

set_cptable({ utils: { decode: (page, bytes) => iconv.decode(Buffer.from(bytes), codePageName(page) ?? "cp1252") } });

function* recordsIn(stream: Buffer): Generator<[kind: number, body: Buffer]> {
  for (let at = 0; at + 4 <= stream.length; ) {
    const end = at + 4 + stream.readUInt16LE(at + 2);
    yield [stream.readUInt16LE(at), stream.subarray(at + 4, end)];
    at = end;
  }
}

/** The first byte says how wide the characters are. */
const stringIn = (bytes: Buffer) => bytes.toString(bytes[0] & 1 ? "utf16le" : "latin1", 1);

/** For each sheet, what SheetJS leaves out: notes, text boxes, the words of charts, and page headers and footers. */
function readAsides(stream: Buffer): string[][] {
  const sections: string[][] = [];
  let [depth, awaited, isRecent] = [0, 0, false];
  for (const [kind, body] of recordsIn(stream)) {
    if (kind === PASSWORD) throw needsPassword();
    if (kind === BEGIN && depth++ === 0) sections.push([]);
    if (kind === BEGIN && sections.length === 1) isRecent = body.readUInt16LE(0) === EXCEL_97;
    if (kind === END) depth--;
    const asides = sections.at(-1);
    if (asides === undefined || !isRecent) continue;
    if (kind === HEADER || kind === FOOTER) asides.push(marginText(stringIn(body.subarray(2))));
    else if (kind === CHART_TEXT) asides.push(stringIn(body.subarray(3)));
    else if (kind === TEXT_OBJECT) {
      asides.push("");
      awaited = body.readUInt16LE(10);
    } else if (kind === CONTINUE && awaited > 0) {
      const piece = stringIn(body);
      asides[asides.length - 1] += piece;
      awaited -= piece.length;
    }
  }
  // The first section is about the workbook as a whole.
  return sections.slice(1);
}

/** SheetJS prints a line for each kind of record that it does not know. */
function quietly<T>(work: () => T): T {
  const { error } = console;
  console.error = () => {};
  try {
    return work();
  } finally {
    console.error = error;
  }
}

export function readXls(stream: Buffer): Workbook {
  if (stream.readUInt16LE(4) === GRAPH) throw unknownFormat();
  const asides = readAsides(stream);
  const options = { type: "buffer", dense: true, cellNF: true, cellFormula: false, cellHTML: false } as const;
  const parsed = quietly(() => parse_xlscfb(stream, options));
  const is1904 = parsed.Workbook?.WBProps?.date1904;
  const styles = new Map<string, NumberStyle>();
  function cellOf({ t: type, v: value, w: text, z }: CellObject) {
    if (type !== "n") return type === "s" ? String(value) : (text ?? "");
    const pattern = String(z ?? "General");
    const local = LOCAL_DATE.exec(pattern);
    const style = styles.get(pattern) ?? numberStyle(local ? { id: local[1] ? 22 : 14, is1904 } : { pattern, is1904 });
    styles.set(pattern, style);
    return style(String(value));
  }
  const workbook = new Workbook();
  for (const [at, name] of parsed.SheetNames.entries()) {
    workbook.startSheet(name).asides = asides[at] ?? [];
    const rows = (parsed.Sheets[name] ?? []) as unknown as CellObject[][];
    // Both lists have holes, which `forEach` passes over.
    rows.forEach((cells, line) => {
      cells.forEach((cell, column) => void workbook.put(column, cellOf(cell)));
      workbook.endRow(line + 1);
    });
  }
  return workbook;
}
