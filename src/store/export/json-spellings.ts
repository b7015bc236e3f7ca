// Every spelling of a segment as it stands inside a JSON string, in UTF-8, so that exporting makes no strings.
//
//   slot   the bytes, and a space; in its last byte their number times two, plus one if they imply that space
//          or, for a long spelling: where its bytes start and end in `overflow`, and LONG in place of their number
//
// Slot 0 is an empty one for IMPLIED, so symbol s has slot s + 1.

import type { LexiconBlock } from "../../segment/parts/lexicon/block.js";
import type { Lexicon } from "../../segment/parts/lexicon/reader.js";
import { impliesSpace } from "../../text/tokenizer.js";
import { unitsToString } from "../../text/units.js";

export const SLOT_BYTES = 16;
export const LONG = SLOT_BYTES - 1;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** In shared memory. */
export interface JsonSpellings {
  slots: Uint8Array;
  overflow: Uint8Array;
  /** By symbol. */
  traits: Uint16Array;
}

export function readJsonSpellings(lexicon: Lexicon, symbols: number): JsonSpellings {
  const slots = Buffer.from(new SharedArrayBuffer(SLOT_BYTES * (symbols + 1)));
  const long: string[] = [];
  let longBytes = 0;
  const putEscaped = (slot: number, spelling: string): number => {
    const json = JSON.stringify(spelling).slice(1, -1);
    const length = Buffer.byteLength(json);
    if (length < LONG) return slots.write(json, slot);
    long.push(json, " ");
    slots.writeUInt32LE(longBytes, slot);
    slots.writeUInt32LE(longBytes + length, slot + 4);
    longBytes += length + 1;
    return LONG;
  };
  const traits = new Uint16Array(new SharedArrayBuffer(2 * symbols));
  for (const block of lexicon.everyBlock()) {
    putBlock(block, slots, putEscaped);
    block.copyTraits(traits);
  }
  const overflow = Buffer.from(new SharedArrayBuffer(longBytes));
  long.reduce((at, json) => at + overflow.write(json, at), 0);
  return { slots, overflow, traits };
}

function putBlock(
  { firstSymbol, size, starts, units }: LexiconBlock,
  slots: Uint8Array,
  putEscaped: (slot: number, spelling: string) => number,
): void {
  for (let own = 0; own < size; own++) {
    const slot = SLOT_BYTES * (firstSymbol + own + 1);
    const from = starts[own];
    const to = starts[own + 1];
    const isPlain = to - from < LONG && copyPlain(units, from, to, slots, slot);
    const length = isPlain ? to - from : putEscaped(slot, unitsToString(units, from, to));
    slots[slot + length] = SPACE;
    slots[slot + LONG] = 2 * length + (from < to && impliesSpace(units[from]) ? 1 : 0);
  }
}

/** Says whether all the units are ASCII that needs no escape. */
function copyPlain(units: Uint16Array, from: number, to: number, into: Uint8Array, start: number): boolean {
  for (let at = from; at < to; at++) {
    const unit = units[at];
    if (unit < SPACE || unit > 0x7f || unit === QUOTE || unit === BACKSLASH) return false;
    into[start + at - from] = unit;
  }
  return true;
}
