import type { Budget } from "../../base/budget.js";
import { lowerBound } from "../../coding/arrays.js";
import { shortLivedUint32s } from "../../coding/slab.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import type { LengthTable } from "../../segment/parts/documents/lengths.js";
import { countOf, passageOf } from "../../segment/parts/postings/format.js";
import type { PassageFilter } from "../../segment/parts/postings/reader.js";
import { countPostings, firstPostingFrom, mergeRows, readRows } from "../../segment/parts/postings/rows.js";
import { MOST_RUN_WORDS } from "../../segment/parts/subwords/runs.js";
import type { SegmentWord } from "../terms/segment-word.js";
import { type Finder, longestPlaces, type Place } from "./matcher.js";
import type { ScoredList } from "./scored-list.js";

const NO_POSTINGS = new Uint32Array(0);
const NO_ROWS: Uint32Array[] = [];
/** Looking one document up in one row takes about as long as scoring this many of them. */
const PROBE_COST = 2;

/** A word's postings in one segment, and its places in a passage. */
export class WordFinder implements Finder {
  readonly certain = true;
  readonly length: number;
  /** Sorted by passage. */
  postings: Uint32Array = NO_POSTINGS;
  private otherPostings: Uint32Array = NO_POSTINGS;
  private readonly symbols: number[];

  constructor(
    private readonly live: LiveSegment,
    readonly word: SegmentWord,
    readonly field: string | undefined,
    readonly ceiling: number,
    private readonly budget: Budget,
  ) {
    this.symbols = word.symbols;
    this.length = word.others ? MOST_RUN_WORDS : 1;
  }

  get isAbsent(): boolean {
    return this.symbols.length === 0 && !this.word.others;
  }

  /**
   * Reads the postings, which are complete only for the documents `within`, or else for those that `filter` passes.
   * Returns those of `some` of the word's symbols alone.
   */
  read(within?: ScoredList, some?: number[], filter?: PassageFilter): Uint32Array {
    const { live, word, budget } = this;
    const wanted = within ? live.touching(within.documents, within.length) : filter;
    const rows = word.postings ? [word.postings] : readRows(live.segment.tiers, this.symbols, wanted, budget);
    const someRows = some?.map((symbol) => rows[lowerBound(this.symbols, symbol)]) ?? NO_ROWS;
    if (word.others) {
      this.otherPostings = word.others.postings(budget, wanted);
      rows.push(this.otherPostings);
    }
    this.postings = this.merge(rows, within);
    if (someRows.length === 0) return NO_POSTINGS;
    return someRows.length === rows.length ? this.postings : this.merge(someRows, within);
  }

  nextPassage(field: FieldValue, from: number): number {
    this.budget.spend(1);
    if (this.field !== undefined && field.name !== this.field) return field.endPassage;
    const at = firstPostingFrom(this.postings, from);
    return at < this.postings.length ? Math.min(passageOf(this.postings[at]), field.endPassage) : field.endPassage;
  }

  countIn(passage: number): number {
    const { postings } = this;
    let count = 0;
    for (
      let at = firstPostingFrom(postings, passage);
      at < postings.length && passageOf(postings[at]) === passage;
      at++
    )
      count += countOf(postings[at]);
    return count;
  }

  placesIn(field: FieldValue, passage: number): Place[] {
    const words = field.wordsOf(passage);
    const first = field.startOf(passage);
    const places: Place[] = [];
    this.budget.spend(words.length);
    for (let at = 0; at < words.length; at++) {
      if (this.standsFor(words[at])) places.push({ start: first + at, end: first + at + 1 });
    }
    const { otherPostings } = this;
    const other = firstPostingFrom(otherPostings, passage);
    if (other === otherPostings.length || passageOf(otherPostings[other]) !== passage) return places;
    const others = this.word.others?.placesIn(field, passage, this.budget);
    return others?.length ? longestPlaces([...places, ...others]) : places;
  }

  /** Other spellings, such as a split one, have no symbol of their own. */
  standsFor(symbol: number): boolean {
    const { symbols } = this;
    return (
      symbol >= symbols[0] && symbol <= symbols[symbols.length - 1] && symbols[lowerBound(symbols, symbol)] === symbol
    );
  }

  private merge(rows: Uint32Array[], within: ScoredList | undefined): Uint32Array {
    const postings = countPostings(rows);
    const probes = within ? within.length * rows.length * PROBE_COST : postings;
    this.budget.spend(1 + Math.min(postings, probes));
    return within && probes < postings ? probe(rows, within, this.live.segment.lengths.table) : mergeRows(rows);
  }
}

/** The postings that belong to the listed documents, sorted. Requiring all words takes a quarter longer without it. */
function probe(rows: Uint32Array[], { documents, length }: ScoredList, lengths: LengthTable): Uint32Array {
  const found: number[] = [];
  for (let at = 0; at < length; at++) {
    const first = lengths.firstPassageOf(documents[at]);
    const end = lengths.endPassageOf(documents[at]);
    for (let own = 0; own < rows.length; own++) {
      const row = rows[own];
      let next = firstPostingFrom(row, first);
      while (next < row.length && passageOf(row[next]) < end) found.push(row[next++]);
    }
  }
  const postings = shortLivedUint32s(found.length);
  postings.set(found);
  return rows.length > 1 ? postings.sort() : postings;
}
