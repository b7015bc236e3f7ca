// Nekritch's table for multiple codewords: one look-up gives every codeword that lies wholly within the first bits.
// If there is none, the two-level table takes over.
//
// The paper also lets an entry finish a cut-off codeword whose length is already certain. Its Table III is matched
// only without that step, so it is left out.
import { type BitReader, WINDOW_BITS } from "../../../coding/bits.js";
import { type CanonicalCode, FAST_BITS, type Lengths } from "./code.js";
import type { LengthSearch } from "./moffat-turpin.js";
import { TwoLevelTable } from "./two-level.js";

/** This many symbols are copied whether the entry has them or not, which spares a branch that cannot be predicted. */
const BLIND_COPY = 4;

interface Entries {
  /** For each prefix, its number of codewords times 32, plus their bits. */
  steps: Uint16Array;
  /** For each prefix, `stride` places for its symbols. */
  runs: Uint32Array;
  stride: number;
}

function buildEntries(code: CanonicalCode, search: LengthSearch, tableBits: number): Entries {
  const stride = Math.max(BLIND_COPY, Math.floor(tableBits / search.lengthAt(0)));
  const steps = new Uint16Array(1 << tableBits);
  const runs = new Uint32Array(steps.length * stride);
  for (let prefix = 0; prefix < steps.length; prefix++) {
    let count = 0;
    let used = 0;
    for (;;) {
      const bits = (prefix << (FAST_BITS - tableBits + used)) & ((1 << FAST_BITS) - 1);
      const length = search.lengthAt(bits);
      if (used + length > tableBits) break;
      runs[prefix * stride + count++] = code.sorted[search.indexAt(bits, length)];
      used += length;
    }
    steps[prefix] = (count << 5) | used;
  }
  return { steps, runs, stride };
}

export function decodeMultiCodeword(code: CanonicalCode, reader: BitReader, symbols: Uint32Array, bits: number): void {
  const single = new TwoLevelTable(code, bits);
  let at = decodeRuns(buildEntries(code, single.search, bits), single, reader, symbols, bits);
  while (at < symbols.length) symbols[at++] = single.read(reader);
}

function copyRun(runs: Uint32Array, from: number, count: number, symbols: Uint32Array, to: number): void {
  symbols[to] = runs[from];
  symbols[to + 1] = runs[from + 1];
  symbols[to + 2] = runs[from + 2];
  symbols[to + 3] = runs[from + 3];
  if (count > BLIND_COPY) for (let more = BLIND_COPY; more < count; more++) symbols[to + more] = runs[from + more];
}

/**
 * Makes two look-ups for each load from the stream, where the window has room. Stops where they might give more
 * symbols than remain, and returns how many are done.
 */
function decodeRuns(entries: Entries, single: TwoLevelTable, reader: BitReader, symbols: Uint32Array, bits: number) {
  const { steps, runs, stride } = entries;
  const shift = 32 - bits;
  const windowHoldsTwo = 2 * bits <= WINDOW_BITS;
  const last = symbols.length - 2 * stride;
  let { position } = reader;
  let at = 0;
  while (at <= last) {
    const window = reader.window(position);
    let prefix = window >>> shift;
    let step = steps[prefix];
    copyRun(runs, Math.imul(prefix, stride), step >> 5, symbols, at);
    at += step >> 5;
    position += step & 31;

    // An entry with no codeword moves nothing, so the second look-up meets it again and one test serves both.
    prefix = (windowHoldsTwo ? window << (step & 31) : reader.window(position)) >>> shift;
    step = steps[prefix];
    copyRun(runs, Math.imul(prefix, stride), step >> 5, symbols, at);
    at += step >> 5;
    position += step & 31;
    if (step === 0) {
      reader.position = position;
      symbols[at++] = single.read(reader);
      position = reader.position;
    }
  }
  reader.position = position;
  return at;
}

/** How often a table decoder reads the stream. Finishing a codeword longer than the index is a second read. */
export function countLookups(lengths: Lengths, symbols: Uint32Array, tableBits: number, multiple: boolean): number {
  let lookups = 0;
  let room = 0;
  for (let at = 0; at < symbols.length; at++) {
    const length = lengths[symbols[at]];
    if (length > room || !multiple) {
      lookups += length > tableBits ? 2 : 1;
      room = tableBits;
    }
    room -= length;
  }
  return lookups;
}
