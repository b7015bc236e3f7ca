// The formats of a .doc file's characters that change its words: deleted, hidden, raised, and in a symbol font.
// word-extractor knows only the first, and it writes "undefined" for an optional hyphen. Names are those of [MS-DOC].
import type { Piece } from "word-extractor/lib/word-ole-extractor.js";
import { NO_CHOICE, shownByField } from "./fields.js";
import { inFont, privateInFont } from "./symbols.js";

const PAGE_BYTES = 512;
/** Where the file's header gives the place and the length of a list in the table stream. */
const [PLCF_BTE_CHPX, STTBF_FFN] = [0xfa, 0x112];
const [DELETED, HIDDEN, POSITION, FONT, SYMBOL] = [0x0800, 0x083c, 0x2a48, 0x4a4f, 0x6a09];
const [IS_FORM_FIELD, DATA_PLACE] = [0x0806, 0x6a03];
/** The length of a property's value, by the top three bits of its code. 0 means that a byte gives it. */
const VALUE_BYTES = [1, 1, 2, 4, 2, 2, 0, 3];
/** The library drops this character. It counts characters, so none may be removed or added here. */
const DROPPED = "\0";
// biome-ignore lint/suspicious/noControlCharactersInRegex: they mark a field
const FIELD_WITHOUT_RESULT = /\x13[^\x13-\x15]*\x14?\x15/g;

/** Raised Latin letters and digits travel through the library in a corner of the private use area. */
export const RAISED = {
  mark: (text: string) => text.replace(/[ -\xff]/g, (letter) => String.fromCharCode(0xee00 + letter.charCodeAt(0))),
  unmark: (text: string) => text.replace(/./g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0xee00)),
  stretches: /([\uee20-\ueeff]+)/,
};

function listAt(main: Buffer, table: Buffer, field: number): Buffer {
  const start = main.readUInt32LE(field);
  return table.subarray(start, start + main.readUInt32LE(field + 4));
}

function fontNames(list: Buffer): string[] {
  const names: string[] = [];
  for (let at = 4; at < list.length; at += 1 + list[at]) {
    names.push(list.toString("utf16le", at + 40, at + 1 + list[at]).split("\0")[0]);
  }
  return names;
}

function propertiesIn(bytes: Buffer): Map<number, Buffer> {
  const properties = new Map<number, Buffer>();
  for (let at = 0; at + 2 < bytes.length; ) {
    const code = bytes.readUInt16LE(at);
    const end = at + 2 + (VALUE_BYTES[code >> 13] || 1 + bytes[at + 2]);
    if (end <= bytes.length) properties.set(code, bytes.subarray(at + 2, end));
    at = end;
  }
  return properties;
}

/** Stretches of the main stream that have a format of their own, in order. */
function* formattedRuns(main: Buffer, list: Buffer) {
  const pageCount = (list.length - 4) >> 3;
  for (let listed = 0; listed < pageCount; listed++) {
    const page = main.subarray(PAGE_BYTES * list.readUInt32LE(4 * (pageCount + 1 + listed)));
    const count = page[PAGE_BYTES - 1];
    for (let run = 0; run < count; run++) {
      const at = 2 * page[4 * (count + 1) + run];
      if (at === 0) continue;
      const properties = propertiesIn(page.subarray(at + 1, at + 1 + page[at]));
      yield { start: page.readUInt32LE(4 * run), end: page.readUInt32LE(4 * run + 4), properties };
    }
  }
}

function shown(text: string, properties: Map<number, Buffer>, fonts: string[]): string {
  const isOn = (code: number) => (properties.get(code)?.[0] ?? 0) % 2 === 1;
  // Controls stay, since they end paragraphs and fields.
  if (isOn(DELETED) || isOn(HIDDEN)) return text.replace(/[ -\uffff]/g, DROPPED);
  const [symbol, font] = [properties.get(SYMBOL), properties.get(FONT)];
  if (symbol) return text.replaceAll("(", inFont(symbol.toString("utf16le", 2), fonts[symbol.readUInt16LE(0)]));
  const own = inFont(text, font && fonts[font.readUInt16LE(0)]);
  return properties.get(POSITION)?.[0] === 1 ? RAISED.mark(own) : own;
}

/** The entry that a form's field shows, if it is a drop-down list. `data` starts with its NilPICFAndBinData. */
function chosenEntry(data: Buffer): string | undefined {
  const bits = data.readUInt16LE(72);
  if (bits % 4 !== 2) return undefined;
  let at = 78;
  const nextString = (closingBytes: number) => {
    const [start, end] = [at + 2, at + 2 + 2 * data.readUInt16LE(at)];
    at = end + closingBytes;
    return data.toString("utf16le", start, end);
  };
  // The name, the default entry, and five more strings come before the list.
  nextString(4);
  const [preset, result] = [data.readUInt16LE(at - 2), (bits >> 2) % 32];
  for (let string = 0; string < 5; string++) nextString(2);
  const count = data.readUInt16LE(at + 2);
  at += 6;
  return Array.from({ length: count }, () => nextString(0))[result === NO_CHOICE ? preset : result];
}

/** Changes the pieces. Returns the words that have no room in them: ruby readings, and choices in a form. */
export function applyFormats(pieces: Piece[], main: Buffer, table: Buffer, data: Buffer | undefined): string[] {
  const fonts = fontNames(listAt(main, table, STTBF_FFN));
  const runs = [...formattedRuns(main, listAt(main, table, PLCF_BTE_CHPX))];
  const extras = runs.flatMap(({ properties }) => {
    const place = properties.has(IS_FORM_FIELD) ? properties.get(DATA_PLACE)?.readUInt32LE(0) : undefined;
    return (data && place !== undefined && place + 80 < data.length && chosenEntry(data.subarray(place))) || [];
  });
  const showField = (field: string) => {
    const { text, reading } = shownByField(field.slice(1, -1).replaceAll(DROPPED, "")) ?? { text: field };
    if (reading !== undefined) extras.push(reading);
    return text.padEnd(field.length, DROPPED);
  };
  for (const piece of pieces) {
    const offsetOf = (position: number) => Math.max(0, Math.floor((position - piece.startFilePos) / piece.bpc));
    let text = "";
    for (const { start, end, properties } of runs) {
      if (end <= piece.startFilePos || start >= piece.endFilePos) continue;
      text += piece.text.slice(text.length, offsetOf(start));
      text += shown(piece.text.slice(text.length, offsetOf(end)), properties, fonts);
    }
    text = privateInFont(text + piece.text.slice(text.length));
    piece.text = text.replace(FIELD_WITHOUT_RESULT, showField).replaceAll("\x1f", DROPPED);
  }
  return extras;
}
