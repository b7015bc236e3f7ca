// A fuzzy word rules out few blocks by their prefix, and few blocks have a word that is near it. So a block is first
// read without making anything of it, and decoded only if it passes.
import type { BitReader } from "../../coding/bits.js";
import type { ContextDecoder } from "../../coding/context-codes.js";
import { damaged } from "../../errors.js";
import { UnitBuffer } from "../strings.js";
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

/** Quick tests on the first `length` units, which may let too much pass. */
export interface Sieve {
  /** For what all of a block's spellings start with, once folded. */
  passesPrefix(units: Uint16Array, length: number): boolean;
  /** For a spelling, some of whose capitals have been lowered. */
  passesWord(units: Uint16Array, length: number): boolean;
}

const key = new UnitBuffer();
const base = new UnitBuffer();

/** Whether any of a word block's `size` spellings passes. */
export function blockPasses(
  sieve: Sieve,
  prefixLength: number,
  size: number,
  tier: number,
  codes: ContextDecoder,
  reader: BitReader,
): boolean {
  key.length = 0;
  for (let at = 0, shared = 0; at < size; ) {
    shared = codes.getNumber(KEY_SHARED + Math.min(shared, 15), reader);
    const branch = KEY_BRANCH + key.contextAt(shared);
    key.keep(shared);
    key.read(codes, reader, KEY, branch);
    if (at === 0 && !sieve.passesPrefix(key.units, Math.min(prefixLength, key.length))) return false;
    const first = at;
    let word = key;
    let context = FIRST_FORM + (key.contextAt(key.length - 1) & 31);
    let documentSum = 0;
    for (let form = MORE; form & MORE; at++) {
      if (at === size) throw damaged("a term runs past its lexicon block");
      form = codes.get(context, reader);
      const stripped = form & MANY_STRIPPED;
      if (stripped > 0 || form & HAS_SUFFIX) {
        // Most spellings are their key, which is therefore copied only to be edited.
        if (word === key) {
          base.length = 0;
          base.append(key.units, 0, key.length);
          word = base;
        }
        base.keep(base.length - stripped - (stripped === MANY_STRIPPED ? codes.getNumber(STRIPPED, reader) : 0));
        if (form & HAS_SUFFIX) base.read(codes, reader, SUFFIX, SUFFIX + base.contextAt(base.length - 1));
      }
      if (sieve.passesWord(word.units, word.length)) return true;
      const documents = codes.getNumber(documentsContext(tier, form, at === first), reader) + 1;
      codes.getNumber(REPEATS + binaryOrder(documents), reader);
      documentSum += documents;
      context = LATER_FORM + ((form >> 3) & 7);
    }
    if (at > first + 1) codes.getNumber(OVERLAP + binaryOrder(documentSum), reader);
  }
  return false;
}
