import { lengthOf, type StringPool, sharedUnits } from "../../../text/string-pool.js";
import { SEPARATOR_TIER, TIERS, WORD_TIERS } from "../../format/layout.js";
import { type PartBytes, PartEncoder } from "../../format/part.js";
import { contextIn, putString } from "../../format/strings.js";
import {
  AS_IS,
  binaryOrder,
  CAPITALISED,
  CONTEXTS,
  documentsContext,
  FIRST_FORM,
  HAS_SUFFIX,
  isSmallLetter,
  KEY,
  KEY_BRANCH,
  KEY_SHARED,
  LATER_FORM,
  lowered,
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

/** Frequent terms have several spellings each, and every look-up passes through one of their blocks. */
const FREQUENT_BLOCK_SHARE = 1 / 3;

export interface Frequencies {
  occurrences(symbol: number): number;
  documents(symbol: number): number;
  termDocuments(term: number): number;
}

export interface LexiconEntries {
  /** Each term's key and then its spellings, and after all terms the separators. Writing changes the spellings. */
  strings: StringPool;
  /** By term: how much of its key all its folded spellings start with. */
  keyShares: Int32Array;
  /** The first symbol of each tier and of each term, and the first term of each word tier. Each list has an end. */
  tierStarts: number[];
  termStarts: Int32Array;
  tierTerms: number[];
}

/** The directory adds each block's number of symbols, and the length of its prefix (see `Lexicon.blockPrefix`). */
export function writeLexicon(entries: LexiconEntries, frequencies: Frequencies, blockTerms: number): PartBytes {
  const { strings, termStarts, tierTerms, tierStarts } = entries;
  const out = new PartEncoder(CONTEXTS);
  out.expect(4 * tierStarts[TIERS] + strings.units.length);
  const sizes: number[] = [];
  const prefixes: number[] = [];
  for (let tier = 0; tier < WORD_TIERS; tier++) {
    const step = tier < WORD_TIERS - 1 ? Math.ceil(FREQUENT_BLOCK_SHARE * blockTerms) : blockTerms;
    for (let from = tierTerms[tier]; from < tierTerms[tier + 1]; from += step) {
      const to = Math.min(from + step, tierTerms[tier + 1]);
      prefixes.push(putWordBlock(out, entries, frequencies, tier, from, to));
      sizes.push(termStarts[to] - termStarts[from]);
      out.endBlock();
    }
  }
  const terms = tierTerms[WORD_TIERS];
  for (let from = terms + tierStarts[SEPARATOR_TIER], end = terms + tierStarts[TIERS]; from < end; ) {
    const to = putSeparatorBlock(out, strings, from, Math.min(end, from + blockTerms));
    sizes.push(to - from);
    out.endBlock();
    from = to;
  }
  return out.finish([sizes, prefixes]);
}

/** Returns the length of the block's prefix. */
function putWordBlock(
  out: PartEncoder,
  entries: LexiconEntries,
  frequencies: Frequencies,
  tier: number,
  from: number,
  to: number,
): number {
  const { strings, termStarts, keyShares } = entries;
  let prefix = keyShares[from];
  for (let term = from, shared = 0, previous = 0; term < to; term++) {
    const key = termStarts[term] + term;
    const context = KEY_SHARED + Math.min(shared, 15);
    shared = term > from ? sharedUnits(strings, previous, key) : 0;
    out.putNumber(context, shared);
    putString(out, KEY, KEY_BRANCH + (term > from ? contextIn(strings, previous, shared) : 0), strings, key, shared);
    putSpellings(out, entries, frequencies, tier, term);
    prefix = Math.min(prefix, keyShares[term], term > from ? shared : prefix);
    previous = key;
  }
  return prefix;
}

function putSpellings(
  out: PartEncoder,
  { strings, termStarts }: LexiconEntries,
  frequencies: Frequencies,
  tier: number,
  term: number,
): void {
  const first = termStarts[term];
  const last = termStarts[term + 1] - 1;
  let context = FIRST_FORM + (contextIn(strings, first + term, lengthOf(strings, first + term) - 1) & 31);
  let documentSum = 0;
  for (let symbol = first; symbol <= last; symbol++) {
    const form = putSpelling(out, strings, symbol + term + 1, context, symbol < last ? MORE : 0);
    const documents = frequencies.documents(symbol);
    out.putNumber(documentsContext(tier, form, symbol === first), documents - 1);
    out.putNumber(REPEATS + binaryOrder(documents), frequencies.occurrences(symbol) - documents);
    documentSum += documents;
    context = LATER_FORM + ((form >> 3) & 7);
  }
  if (last > first) out.putNumber(OVERLAP + binaryOrder(documentSum), documentSum - frequencies.termDocuments(term));
}

/** Puts a string as an edit of the one before it, and returns its form. */
function putSpelling(out: PartEncoder, strings: StringPool, index: number, context: number, more: number): number {
  const casing = reduceToBase(strings.units, strings.starts[index], strings.starts[index + 1]);
  const kept = sharedUnits(strings, index - 1, index);
  const stripped = lengthOf(strings, index - 1) - kept;
  const edit = (kept < lengthOf(strings, index) ? HAS_SUFFIX : 0) | Math.min(stripped, MANY_STRIPPED);
  const form = more | (casing << 4) | edit;
  out.put(context, form);
  if (stripped >= MANY_STRIPPED) out.putNumber(STRIPPED, stripped - MANY_STRIPPED);
  if (form & HAS_SUFFIX) putString(out, SUFFIX, SUFFIX + contextIn(strings, index, kept - 1), strings, index, kept);
  return form;
}

/** Changes a spelling into its base, and returns the casing that changes it back. */
function reduceToBase(units: Uint16Array, from: number, to: number): number {
  let small = from;
  while (small < to && !isSmallLetter(units[small])) small++;
  const casing = small < to ? CAPITALISED : UPPER_CASE;
  let changes = 0;
  for (let at = from, end = small < to ? from + 1 : to; at < end; at++) {
    changes |= units[at] ^ lowered(units[at]);
    units[at] = lowered(units[at]);
  }
  return changes === 0 ? AS_IS : casing;
}

/** Returns the first string that did not fit. */
function putSeparatorBlock(out: PartEncoder, strings: StringPool, from: number, limit: number): number {
  let index = from;
  do {
    const shared = index > from ? sharedUnits(strings, index - 1, index) : 0;
    out.putNumber(SEPARATOR_SHARED, shared);
    putString(out, SEPARATOR, SEPARATOR + contextIn(strings, index, shared - 1), strings, index, shared);
  } while (++index < limit && strings.starts[index + 1] - strings.starts[from] <= SEPARATOR_BLOCK_UNITS);
  return index;
}
