import type { Meter } from "../base/budget.js";
import { sharesPrefix } from "../segment/parts/lexicon/reader.js";
import type { LiveSegment, Snapshot } from "./snapshot.js";

/** A word as it is spelled, with its frequencies in the live documents. */
export interface WordEntry {
  word: string;
  /** What search looks it up under: folded and stemmed. */
  term: string;
  occurrences: number;
  documents: number;
}

type Counts = Map<number, { occurrences: number; documents: number }>;

const deletedCounts = new WeakMap<LiveSegment, Counts>();

/** By symbol, what deleted documents add to a segment's lexicon. */
export function countsOfDeleted(live: LiveSegment, meter?: Meter): Counts {
  const known = deletedCounts.get(live);
  if (known) return known;
  const counts: Counts = new Map();
  for (const document of live.deleted) {
    const { firstPassage, endPassage } = live.segment.lengths.shape(document);
    const seen = new Set<number>();
    for (let passage = firstPassage; passage < endPassage; passage++) {
      const own = live.segment.wordCounts(passage);
      meter?.spend(own.size);
      own.symbols.subarray(0, own.size).forEach((symbol, at) => {
        const entry = counts.get(symbol) ?? { occurrences: 0, documents: 0 };
        entry.occurrences += own.counts[at];
        if (!seen.has(symbol)) entry.documents++;
        seen.add(symbol);
        counts.set(symbol, entry);
      });
    }
  }
  deletedCounts.set(live, counts);
  return counts;
}

/** The words that start with `prefix`, case and accents aside, the most frequent first. */
export function listWords(snapshot: Snapshot, prefix = "", meter?: Meter): WordEntry[] {
  const folded = snapshot.analyzer.fold(prefix);
  const entries = new Map<string, WordEntry>();
  for (const live of snapshot.segments) {
    const deleted = countsOfDeleted(live, meter);
    for (const { key, spellings } of live.segment.lexicon.terms((shared) => sharesPrefix(shared, folded))) {
      meter?.spend(spellings.length);
      for (const { symbol, text, occurrences, documents } of spellings) {
        if (!snapshot.analyzer.fold(text).startsWith(folded)) continue;
        const entry = entries.get(text) ?? { word: text, term: key, occurrences: 0, documents: 0 };
        entry.occurrences += occurrences - (deleted.get(symbol)?.occurrences ?? 0);
        entry.documents += documents - (deleted.get(symbol)?.documents ?? 0);
        if (entry.occurrences > 0) entries.set(text, entry);
      }
    }
  }
  return [...entries.values()].sort(byFrequency);
}

export function byFrequency(a: WordEntry, b: WordEntry): number {
  return b.occurrences - a.occurrences || (a.word < b.word ? -1 : 1);
}
