import { lowerBound } from "../../coding/arrays.js";
import { TITLE } from "../../fields.js";
import type { LengthTable } from "../../segment/documents/lengths.js";
import type { Field } from "../../segment/field.js";
import { firstPostingFrom, mergeRows, readRows } from "../../segment/postings/rows.js";
import type { LiveSegment } from "../../segment/snapshot.js";
import type { Bm25 } from "../bm25.js";
import type { FoundWord } from "../word-lookup.js";
import type { Lender } from "./lender.js";
import type { Fields, Finder, Matcher } from "./matcher.js";
import { EMPTY_LIST, ScoredList } from "./scored-list.js";

const NO_POSTINGS = new Uint32Array(0);
/** Looking one document up in one row takes about as long as scoring this many of them. */
const PROBE_COST = 2;

export interface SegmentContext {
  live: LiveSegment;
  /** The segment's place in the snapshot. */
  number: number;
  bm25: Bm25;
  lender: Lender;
}

export class WordMatcher implements Matcher, Finder {
  readonly length = 1;
  readonly certain = true;
  readonly estimate: number;
  readonly ceiling: number;
  private readonly symbols: number[];
  private postings: Uint32Array = NO_POSTINGS;
  private list = EMPTY_LIST;

  /** `times` is how often the query has the word. */
  constructor(
    private readonly context: SegmentContext,
    private readonly word: FoundWord,
    private readonly titleOnly: boolean,
    times: number,
  ) {
    this.symbols = word.symbols[context.number];
    this.estimate = word.documents;
    this.ceiling = word.documents === 0 ? 0 : times * context.bm25.ceiling(word.documents);
  }

  candidates(within?: ScoredList): ScoredList {
    const { live, number } = this.context;
    if (this.symbols.length === 0) return EMPTY_LIST;
    const known = this.word.postings[number];
    const wanted = within && live.touching(within.documents, within.length);
    const rows = known ? [known] : readRows(live.segment.tiers, this.symbols, wanted);
    const isSelective =
      within && within.length * rows.length * PROBE_COST < rows.reduce((sum, row) => sum + row.length, 0);
    this.postings = isSelective ? probe(rows, within, live.segment.lengths.table) : mergeRows(rows);
    this.list = this.score(this.postings);
    return this.list;
  }

  confirm({ text }: Fields): number {
    return this.list.scoreOf(text.document);
  }

  finders(): Finder[] {
    return [this];
  }

  nextPassage(field: Field, from: number): number {
    if (this.titleOnly && field.name !== TITLE) return field.endPassage;
    const at = firstPostingFrom(this.postings, from);
    return at < this.postings.length ? Math.min(this.postings[at] >>> 8, field.endPassage) : field.endPassage;
  }

  startsIn(field: Field, passage: number): number[] {
    const words = field.wordsOf(passage);
    const first = field.startOf(passage);
    const starts: number[] = [];
    for (let at = 0; at < words.length; at++) if (this.standsFor(words[at])) starts.push(first + at);
    return starts;
  }

  standsFor(symbol: number): boolean {
    const { symbols } = this;
    return (
      symbol >= symbols[0] && symbol <= symbols[symbols.length - 1] && symbols[lowerBound(symbols, symbol)] === symbol
    );
  }

  private score(postings: Uint32Array): ScoredList {
    if (postings.length === 0) return EMPTY_LIST;
    const { live, bm25, lender } = this.context;
    const list = new ScoredList(Math.min(postings.length, live.segment.header.documents), lender);
    bm25.scorerFor(live).score(postings, this.ceiling, this.titleOnly ? TITLE : undefined, list);
    return list;
  }
}

/** The postings that belong to the listed documents, sorted. */
function probe(rows: Uint32Array[], { documents, length }: ScoredList, lengths: LengthTable): Uint32Array {
  const found: number[] = [];
  for (let at = 0; at < length; at++) {
    const { firstPassage, endPassage } = lengths.shape(documents[at]);
    for (const row of rows) {
      let next = firstPostingFrom(row, firstPassage);
      while (next < row.length && row[next] >>> 8 < endPassage) found.push(row[next++]);
    }
  }
  return rows.length > 1 ? new Uint32Array(found).sort() : new Uint32Array(found);
}
