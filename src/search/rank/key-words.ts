// The words that say most about some documents. Postings give a passage's words, so nothing is decoded.

import type { Budget } from "../../base/budget.js";
import { FILE_NAME } from "../../base/fields.js";
import type { Snapshot } from "../../reader/snapshot.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import type { Segment } from "../../segment/segment.js";
import type { Finder } from "../match/matcher.js";
import type { Bm25 } from "../score/bm25.js";

/** Of one field. A long text is judged by this many. */
const MOST_PASSAGES = 12;
/** How many words are looked up in every segment. */
const MOST_WORDS = 1000;
/** A word that only one document has can find no other. */
const LEAST_DOCUMENTS = 2;

export interface WeightedWord {
  text: string;
  weight: number;
}

export interface Example {
  segment: Segment;
  document: number;
  weight: number;
  /** Passages in which these find something are read first. */
  finders?: Finder[];
}

/** The words with the highest BM25F weight in the examples, the highest first. Their weights add up to 1. */
export function keyWords(
  snapshot: Snapshot,
  bm25: Bm25,
  examples: Example[],
  wanted: number,
  budget: Budget,
): WeightedWord[] {
  const byTerm = new Map<string, WeightedWord & { ownDocuments: number }>();
  for (const example of examples) {
    for (const { text, frequency, documents } of termsOf(example, bm25, budget)) {
      if (snapshot.analyzer.isStopWord(text) || /^(\d+|[a-z])$/i.test(text)) continue;
      const term = snapshot.analyzer.term(text);
      const word = byTerm.get(term) ?? { text, weight: 0, ownDocuments: documents };
      word.weight += (example.weight * frequency) / (frequency + bm25.k1);
      byTerm.set(term, word);
    }
  }
  const best = [...byTerm.values()]
    .sort((a, b) => b.weight * bm25.idf(b.ownDocuments) - a.weight * bm25.idf(a.ownDocuments))
    .slice(0, MOST_WORDS)
    .flatMap(({ text, weight }) => {
      budget.spend(snapshot.segments.length);
      const documents = documentsWith(snapshot, text);
      return documents < LEAST_DOCUMENTS ? [] : { text, weight: weight * bm25.idf(documents) };
    })
    .sort((a, b) => b.weight - a.weight || (a.text < b.text ? -1 : 1))
    .slice(0, wanted);
  const total = best.reduce((sum, { weight }) => sum + weight, 0);
  return best.map(({ text, weight }) => ({ text, weight: weight / total }));
}

/** Deleted documents count too, since leaving them out would take the word's postings. */
function documentsWith(snapshot: Snapshot, text: string): number {
  let documents = 0;
  for (const { segment } of snapshot.segments) {
    documents += segment.lexicon.find(snapshot.analyzerOf(segment).term(text))?.documents ?? 0;
  }
  return documents;
}

interface DocumentTerm {
  text: string;
  /** Weighted by field and length, as BM25F does. */
  frequency: number;
  /** In its own segment. */
  documents: number;
}

function termsOf({ segment, document, finders = [] }: Example, bm25: Bm25, budget: Budget): Iterable<DocumentTerm> {
  const terms = new Map<string, DocumentTerm>();
  for (const field of segment.fields(document).all) {
    if (field.name === FILE_NAME || bm25.weightOf(field.name) === 0 || field.wordCount === 0) continue;
    const passages = passagesOf(field, finders);
    const words = (field.wordCount * passages.length) / (field.endPassage - field.firstPassage);
    const weight = bm25.weightOf(field.name) / (1 - bm25.b + (bm25.b * words) / bm25.meanLengthOf(field.name));
    for (const passage of passages) {
      const { symbols, counts, size } = segment.wordCounts(passage);
      budget.spend(size);
      for (let at = 0; at < size; at++) {
        const { key, documents, spellings } = segment.lexicon.termOf(symbols[at]);
        const term = terms.get(key) ?? {
          text: spellings[symbols[at] - spellings[0].symbol].text,
          frequency: 0,
          documents,
        };
        term.frequency += weight * counts[at];
        terms.set(key, term);
      }
    }
  }
  return terms.values();
}

/** Those that the finders point to, and then an even sample. */
function passagesOf(field: FieldValue, finders: Finder[]): number[] {
  const { firstPassage, endPassage } = field;
  const passages = new Set<number>();
  for (const finder of finders) {
    let at = finder.nextPassage(field, firstPassage);
    for (; at < endPassage && passages.size < MOST_PASSAGES; at = finder.nextPassage(field, at + 1)) passages.add(at);
  }
  for (let step = 0; step < MOST_PASSAGES && passages.size < MOST_PASSAGES; step++) {
    passages.add(firstPassage + Math.floor((step * (endPassage - firstPassage)) / MOST_PASSAGES));
  }
  return [...passages];
}
