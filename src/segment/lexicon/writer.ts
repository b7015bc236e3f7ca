import type { Vocabulary } from "../build/vocabulary.js";
import { SEPARATOR_TIER, WORD_TIERS } from "../layout.js";
import { type PartBytes, PartEncoder } from "../part.js";
import { contextAt, putString, sharedPrefix } from "../strings.js";
import {
  AS_IS,
  binaryOrder,
  CAPITALISED,
  CASE_DISTANCE,
  CONTEXTS,
  documentsContext,
  FIRST_FORM,
  HAS_SUFFIX,
  isSmallLetter,
  KEY,
  KEY_BRANCH,
  KEY_SHARED,
  LATER_FORM,
  MANY_STRIPPED,
  MORE,
  OVERLAP,
  REPEATS,
  SEPARATOR,
  SEPARATOR_SHARED,
  STRIPPED,
  SUFFIX,
  UPPER_CASE,
} from "./format.js";

/** Separators can be long; a block is closed early so that a short one is not slow to reach. */
const SEPARATOR_BLOCK_UNITS = 1024;

export interface Frequencies {
  occurrences(symbol: number): number;
  documents(symbol: number): number;
  termDocuments(term: number): number;
}

/** The directory adds each block's number of symbols, and the length of its prefix (see `Lexicon.blockPrefix`). */
export function writeLexicon(vocabulary: Vocabulary, frequencies: Frequencies, blockTerms: number): PartBytes {
  const { spellings, keys, termStarts, tierTerms, tierStarts, keyShares } = vocabulary;

  function putSpellings(out: PartEncoder, tier: number, term: number): void {
    const key = keys[term];
    const first = termStarts[term];
    const last = termStarts[term + 1] - 1;
    let previous = key;
    let context = FIRST_FORM + (contextAt(key, key.length - 1) & 31);
    let documentSum = 0;
    for (let symbol = first; symbol <= last; symbol++) {
      const casing = casingOf(spellings[symbol]);
      const base = baseOf(spellings[symbol], casing);
      const kept = sharedPrefix(previous, base);
      const stripped = previous.length - kept;
      const edit = (kept < base.length ? HAS_SUFFIX : 0) | Math.min(stripped, MANY_STRIPPED);
      const form = (symbol < last ? MORE : 0) | (casing << 4) | edit;
      out.put(context, form);
      if (stripped >= MANY_STRIPPED) out.putNumber(STRIPPED, stripped - MANY_STRIPPED);
      if (form & HAS_SUFFIX) putString(out, SUFFIX, SUFFIX + contextAt(base, kept - 1), base, kept);
      const documents = frequencies.documents(symbol);
      out.putNumber(documentsContext(tier, form, symbol === first), documents - 1);
      out.putNumber(REPEATS + binaryOrder(documents), frequencies.occurrences(symbol) - documents);
      documentSum += documents;
      previous = base;
      context = LATER_FORM + ((form >> 3) & 7);
    }
    if (last > first) out.putNumber(OVERLAP + binaryOrder(documentSum), documentSum - frequencies.termDocuments(term));
  }

  /** Returns the length of the block's prefix. */
  function putWordBlock(out: PartEncoder, tier: number, from: number, to: number): number {
    let prefix = keys[from].length;
    let shared = 0;
    for (let term = from; term < to; term++) {
      const previous = term > from ? keys[term - 1] : "";
      const context = KEY_SHARED + Math.min(shared, 15);
      shared = sharedPrefix(previous, keys[term]);
      out.putNumber(context, shared);
      putString(out, KEY, KEY_BRANCH + contextAt(previous, shared), keys[term], shared);
      putSpellings(out, tier, term);
      prefix = Math.min(prefix, keyShares[term], term > from ? shared : prefix);
    }
    return prefix;
  }

  /** Returns the first symbol that did not fit. */
  function putSeparatorBlock(out: PartEncoder, from: number): number {
    const limit = Math.min(spellings.length, from + blockTerms);
    let symbol = from;
    let units = 0;
    do {
      const shared = symbol > from ? sharedPrefix(spellings[symbol - 1], spellings[symbol]) : 0;
      out.putNumber(SEPARATOR_SHARED, shared);
      putString(out, SEPARATOR, SEPARATOR + contextAt(spellings[symbol], shared - 1), spellings[symbol], shared);
      units += spellings[symbol++].length;
    } while (symbol < limit && units + spellings[symbol].length <= SEPARATOR_BLOCK_UNITS);
    return symbol;
  }

  const out = new PartEncoder(CONTEXTS);
  const sizes: number[] = [];
  const prefixes: number[] = [];
  for (let tier = 0; tier < WORD_TIERS; tier++) {
    for (let from = tierTerms[tier]; from < tierTerms[tier + 1]; from += blockTerms) {
      const to = Math.min(from + blockTerms, tierTerms[tier + 1]);
      prefixes.push(putWordBlock(out, tier, from, to));
      sizes.push(termStarts[to] - termStarts[from]);
      out.endBlock();
    }
  }
  for (let from = tierStarts[SEPARATOR_TIER]; from < spellings.length; ) {
    const to = putSeparatorBlock(out, from);
    sizes.push(to - from);
    out.endBlock();
    from = to;
  }
  return out.finish([sizes, prefixes]);
}

function isCapital(unit: number): boolean {
  return isSmallLetter(unit + CASE_DISTANCE);
}

function casingOf(spelling: string): number {
  let capitals = 0;
  for (let at = 0; at < spelling.length; at++) {
    const unit = spelling.charCodeAt(at);
    if (isSmallLetter(unit)) return isCapital(spelling.charCodeAt(0)) ? CAPITALISED : AS_IS;
    if (isCapital(unit)) capitals++;
  }
  return capitals > 0 ? UPPER_CASE : AS_IS;
}

function baseOf(spelling: string, casing: number): string {
  if (casing === AS_IS) return spelling;
  const first = spelling.charCodeAt(0);
  if (casing === CAPITALISED) return String.fromCharCode(first + CASE_DISTANCE) + spelling.slice(1);
  let base = "";
  for (let at = 0; at < spelling.length; at++) {
    const unit = spelling.charCodeAt(at);
    base += String.fromCharCode(isCapital(unit) ? unit + CASE_DISTANCE : unit);
  }
  return base;
}
