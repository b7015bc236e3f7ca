// A lexicon as bits. Each spelling is front-coded: the length it shares with the one before, and the rest.
//
//   delta(symbols + 1)  delta(words + 1)
//   the shared lengths, then the lengths of the rests, then the rests' bytes: each list under its own static code
//
// A length is coded as the byte min(length, 255); after its list, each 255 is completed by delta(length - 254).

import { damaged } from "../../base/errors.js";
import type { BitReader, BitWriter } from "../../coding/bits.js";
import { readDelta, writeDelta } from "../../coding/elias.js";
import { staticCoder } from "../coders/canonical/static.js";
import { MAX_ALPHABET } from "../coders/common/coder.js";
import type { SymbolSpellings } from "./alphabets/lexicon.js";
import { BYTE_VALUES } from "./alphabets/parse.js";

const LONG = 255;

function writeBytes(symbols: Uint32Array, writer: BitWriter): void {
  if (symbols.length === 0) return;
  staticCoder.encode({ symbols, alphabetSize: BYTE_VALUES }, { header: writer, payload: writer }, {});
}

function readBytes(reader: BitReader, count: number): Uint32Array {
  const symbols = new Uint32Array(count);
  if (count > 0) staticCoder.decode({ symbols, alphabetSize: BYTE_VALUES }, { header: reader, payload: reader }, {});
  return symbols;
}

function writeLengths(lengths: Uint32Array, writer: BitWriter): void {
  const capped = lengths.map((length) => Math.min(length, LONG));
  writeBytes(capped, writer);
  for (const length of lengths) if (length >= LONG) writeDelta(writer, length - LONG + 1);
}

function readLengths(reader: BitReader, count: number): Uint32Array {
  return readBytes(reader, count).map((length) => (length < LONG ? length : readDelta(reader) + LONG - 1));
}

export function writeSymbolSpellings({ bytes, starts, wordCount }: SymbolSpellings, writer: BitWriter): void {
  const size = starts.length - 1;
  const shared = new Uint32Array(size);
  const own = new Uint32Array(size);
  const rests = new Uint32Array(bytes.length);
  let restCount = 0;
  for (let symbol = 0, previous = 0; symbol < size; previous = starts[symbol++]) {
    const start = starts[symbol];
    const end = starts[symbol + 1];
    let at = start;
    while (at < end && previous < start && bytes[at] === bytes[previous++]) at++;
    shared[symbol] = at - start;
    own[symbol] = end - at;
    while (at < end) rests[restCount++] = bytes[at++];
  }
  writeDelta(writer, size + 1);
  writeDelta(writer, wordCount + 1);
  writeLengths(shared, writer);
  writeLengths(own, writer);
  writeBytes(rests.subarray(0, restCount), writer);
}

/** Every symbol occurs in the text, so the lexicon is no larger than that: `textBytes` bounds what is allocated. */
export function readSymbolSpellings(reader: BitReader, textBytes: number): SymbolSpellings {
  const size = readDelta(reader) - 1;
  const wordCount = readDelta(reader) - 1;
  if (size > Math.min(textBytes, MAX_ALPHABET) || wordCount > size) throw damaged("the lexicon has too many symbols");
  const shared = readLengths(reader, size);
  const own = readLengths(reader, size);
  const starts = new Uint32Array(size + 1);
  let restCount = 0;
  for (let symbol = 0, previousLength = 0; symbol < size; symbol++) {
    if (shared[symbol] > previousLength) throw damaged("a spelling shares more bytes than there are");
    previousLength = shared[symbol] + own[symbol];
    if (starts[symbol] + previousLength > textBytes) throw damaged("the lexicon is longer than the text");
    starts[symbol + 1] = starts[symbol] + previousLength;
    restCount += own[symbol];
  }

  const rests = readBytes(reader, restCount);
  reader.checkEnd();
  const bytes = new Uint8Array(starts[size]);
  for (let symbol = 0, to = 0, rest = 0; symbol < size; symbol++) {
    for (let at = 0; at < shared[symbol]; at++) bytes[to++] = bytes[starts[symbol - 1] + at];
    while (to < starts[symbol + 1]) bytes[to++] = rests[rest++];
  }
  return { bytes, starts, wordCount };
}
