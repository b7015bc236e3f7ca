// The most frequent words of a whole index. The lexicons are summed by each word's 64-bit fingerprint, and only the words
// that are asked for become strings: on the Linux tree that is five times as quick as `listWords`.
import { Best } from "../base/best.js";
import { BLOCK_STEPS, type Budget } from "../base/budget.js";
import { rangeOf } from "../coding/arrays.js";
import { startsOf } from "../coding/varints.js";
import { SEPARATOR_TIER } from "../segment/format/layout.js";
import type { LexiconBlock } from "../segment/parts/lexicon/block.js";
import type { Snapshot } from "./snapshot.js";
import { byFrequency, countsOfDeleted, type WordEntry } from "./word-list.js";

export interface WordPage {
  /** How many words there are in all. */
  total: number;
  words: WordEntry[];
}

/** A random seed keeps a text from being written to collide. By chance, two of ten million words do once in 400,000 lists. */
const SEED = (Math.random() * 2 ** 32) | 0;

/** Words are numbered through all segments: a segment's symbols follow those of the one before. */
class Totals {
  /** Two halves for each word. */
  private readonly prints: Int32Array;
  /** After `merge`, the first of equal words has the sums and the others have 0. */
  readonly occurrences: Float64Array;
  readonly documents: Int32Array;

  constructor(private readonly size: number) {
    this.prints = new Int32Array(2 * size);
    this.occurrences = new Float64Array(size);
    this.documents = new Int32Array(size);
  }

  add({ size, starts, units }: LexiconBlock, first: number): void {
    for (let at = 0; at < size; at++) {
      let low = SEED;
      let high = ~SEED;
      for (let unit = starts[at], end = starts[at + 1]; unit < end; unit++) {
        low = Math.imul(low ^ (low >>> 15) ^ units[unit], 0x2c1b3c6d);
        high = Math.imul((high ^ (high >>> 13)) + units[unit], 0x85ebca6b);
      }
      this.prints[2 * (first + at)] = low;
      this.prints[2 * (first + at) + 1] = high;
      this.occurrences[first + at] = starts[size + 1 + 2 * at];
      this.documents[first + at] = starts[size + 2 + 2 * at];
    }
  }

  merge(): void {
    const { size, prints, occurrences, documents } = this;
    const shift = Math.clz32(size + (size >> 1) + 1);
    /** Open addressing: each word's number + 1. */
    const slots = new Int32Array(2 ** (32 - shift));
    for (let word = 0; word < size; word++) {
      let slot = prints[2 * word] >>> shift;
      let first = slots[slot] - 1;
      while (first >= 0 && (prints[2 * first] !== prints[2 * word] || prints[2 * first + 1] !== prints[2 * word + 1])) {
        slot = (slot + 1) & (slots.length - 1);
        first = slots[slot] - 1;
      }
      if (first < 0) slots[slot] = word + 1;
      else {
        occurrences[first] += occurrences[word];
        documents[first] += documents[word];
        occurrences[word] = 0;
      }
    }
  }
}

export function frequentWords({ segments }: Snapshot, limit: number, budget: Budget): WordPage {
  const firsts = startsOf(segments.map(({ segment }) => segment.header.tierStarts[SEPARATOR_TIER]));
  const totals = new Totals(firsts[segments.length]);
  const { occurrences, documents } = totals;
  for (const [at, live] of segments.entries()) {
    for (const block of live.segment.lexicon.everyBlock()) {
      if (block.termCount === 0) break;
      budget.spend(block.size);
      totals.add(block, firsts[at] + block.firstSymbol);
    }
    for (const [symbol, deleted] of countsOfDeleted(live, budget)) {
      occurrences[firsts[at] + symbol] -= deleted.occurrences;
      documents[firsts[at] + symbol] -= deleted.documents;
    }
  }
  totals.merge();

  const { total, least } = rank(occurrences, limit);
  // Ties go by spelling, so all that tie for the last place are spelled out.
  const words: WordEntry[] = [];
  for (const word of placesOfAtLeast(occurrences, least)) {
    budget.spend(BLOCK_STEPS);
    const at = rangeOf(firsts, word);
    const { key, spellings } = segments[at].segment.lexicon.termOf(word - firsts[at]);
    const { text } = spellings[word - firsts[at] - spellings[0].symbol];
    words.push({ word: text, term: key, occurrences: occurrences[word], documents: documents[word] });
  }
  return { total, words: words.sort(byFrequency).slice(0, limit) };
}

/** How many counts are above 0, and the least of the `limit` greatest. */
function rank(counts: Float64Array, limit: number): { total: number; least: number } {
  const best = new Best<number>(Math.max(limit, 1), (a, b) => b - a);
  let total = 0;
  let toBeat = 0;
  for (let at = 0; at < counts.length; at++) {
    if (counts[at] > 0) total++;
    if (counts[at] > toBeat && best.offer(counts[at])) toBeat = best.last ?? 0;
  }
  return { total, least: Math.max(toBeat, 1) };
}

function placesOfAtLeast(counts: Float64Array, least: number): number[] {
  const places: number[] = [];
  for (let at = 0; at < counts.length; at++) if (counts[at] >= least) places.push(at);
  return places;
}
