// Reads a block's keys and spellings one by one, into buffers that are reused from block to block.

import { damaged } from "../../../base/errors.js";
import type { BitReader } from "../../../coding/bits.js";
import type { ContextDecoder } from "../../../coding/context-codes.js";
import { UnitBuffer } from "../../format/strings.js";
import {
  binaryOrder,
  documentsContext,
  FIRST_FORM,
  HAS_SUFFIX,
  KEY,
  KEY_BRANCH,
  KEY_SHARED,
  LATER_FORM,
  MANY_STRIPPED,
  MORE,
  OVERLAP,
  REPEATS,
  STRIPPED,
  SUFFIX,
} from "./format.js";
import type { Sieve } from "./sieve.js";

export const key = new UnitBuffer();
export const base = new UnitBuffer();

export function readFirstKey(codes: ContextDecoder, reader: BitReader): string {
  key.length = 0;
  readKey(codes, reader, 0);
  return key.toString();
}

/** Returns how much the key shares with the one before. */
export function readKey(codes: ContextDecoder, reader: BitReader, sharedBefore: number): number {
  const shared = codes.getNumber(KEY_SHARED + Math.min(sharedBefore, 15), reader);
  const branch = KEY_BRANCH + key.contextAt(shared);
  key.keep(shared);
  key.read(codes, reader, KEY, branch);
  return shared;
}

/** Passes over the rest of a term whose key has been read. Returns how many spellings it has, or 0 if one `passes`. */
export function skipSpellings(
  codes: ContextDecoder,
  reader: BitReader,
  tier: number,
  most: number,
  passes?: Sieve["passesWord"],
): number {
  let context = beginSpellings();
  let documentSum = 0;
  let spellings = 0;
  for (let form = MORE; form & MORE; spellings++) {
    if (spellings === most) throw damaged("a term runs past its lexicon block");
    form = codes.get(context, reader);
    editBase(codes, reader, form);
    if (passes?.(base.units, base.length)) return 0;
    const documents = codes.getNumber(documentsContext(tier, form, spellings === 0), reader) + 1;
    codes.getNumber(REPEATS + binaryOrder(documents), reader);
    documentSum += documents;
    context = LATER_FORM + ((form >> 3) & 7);
  }
  if (spellings > 1) codes.getNumber(OVERLAP + binaryOrder(documentSum), reader);
  return spellings;
}

/** Makes the key the base of a term's first spelling, and returns the context of its form. */
export function beginSpellings(): number {
  base.length = 0;
  base.append(key.units, 0, key.length);
  return FIRST_FORM + (key.contextAt(key.length - 1) & 31);
}

export function editBase(codes: ContextDecoder, reader: BitReader, form: number): void {
  const stripped = form & MANY_STRIPPED;
  base.keep(base.length - stripped - (stripped === MANY_STRIPPED ? codes.getNumber(STRIPPED, reader) : 0));
  if (form & HAS_SUFFIX) base.read(codes, reader, SUFFIX, SUFFIX + base.contextAt(base.length - 1));
}

/** Whether any of a word block's `size` spellings passes. */
export function blockPasses(
  passes: Sieve["passesWord"],
  size: number,
  codes: ContextDecoder,
  reader: BitReader,
  tier: number,
): boolean {
  key.length = 0;
  for (let at = 0, shared = 0; at < size; ) {
    shared = readKey(codes, reader, shared);
    const spellings = skipSpellings(codes, reader, tier, size - at, passes);
    if (spellings === 0) return true;
    at += spellings;
  }
  return false;
}
