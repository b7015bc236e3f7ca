import type { Budget } from "../../base/budget.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import type { Term } from "../../segment/parts/lexicon/block.js";
import { countOf, passageOf } from "../../segment/parts/postings/format.js";
import type { PassageFilter } from "../../segment/parts/postings/reader.js";
import { mergeRows, readRows } from "../../segment/parts/postings/rows.js";
import type { SubwordEntry } from "../../segment/parts/subwords/reader.js";
import type { Analyzer } from "../../text/analyzer.js";
import { type Place, placesOfTerm } from "./places.js";
import { countOwners } from "./segment-word.js";

/** What analysing a passage's text costs, for each of its words. */
const WORD_STEPS = 8;
/** A NEAR asks for the same few passages again and again. */
const REMEMBERED_PASSAGES = 32;

/** Where one segment has a term split, or inside camelCase. */
export class OtherSpellings {
  private remembered?: Map<number, Place[]>;

  /** `term` is what the segment's lexicon has under `key`. */
  static find(
    live: LiveSegment,
    key: string,
    term: Term | undefined,
    analyzer: Analyzer,
    budget: Budget,
  ): OtherSpellings | undefined {
    const { subwords } = live.segment;
    const from = (entry: SubwordEntry): OtherSpellings => new OtherSpellings(live, entry, key, analyzer);
    if (term) {
      const entry = subwords.ofTerm(term.spellings[0].symbol);
      return entry && from(entry);
    }
    const likely = subwords
      .candidatesFor(key)
      .map(from)
      .filter((candidate) => candidate.isTrueOf(candidate.somePosting(budget), budget));
    if (likely.length <= 1) return likely[0];
    // Two terms share a hash and a passage. The other's postings are either false, or only some of this one's.
    return likely
      .filter((candidate) => candidate.isTrueOf(candidate.postings(budget), budget))
      .sort((a, b) => occurrencesIn(b.postings(budget)) - occurrencesIn(a.postings(budget)))[0];
  }

  private constructor(
    private readonly live: LiveSegment,
    private readonly entry: SubwordEntry,
    private readonly key: string,
    private readonly analyzer: Analyzer,
  ) {}

  /** The live ones that have the term in this way. */
  documents(budget: Budget): number {
    const { live, entry } = this;
    if (live.deleted.length === 0) return entry.documents;
    return entry.documents - countOwners(live, this.postings(budget, live.touching(live.deleted)), true);
  }

  /** Those in stripes that `wanted` rejects may be left out. */
  postings(budget: Budget, wanted?: PassageFilter): Uint32Array {
    const { postings, symbols } = this.entry;
    budget.spend(postings.length);
    return symbols.length === 0
      ? postings
      : mergeRows([postings, ...readRows(this.live.segment.tiers, symbols, wanted, budget)]);
  }

  /** This decodes, so ask it only of a passage among the postings. */
  placesIn(field: FieldValue, passage: number, budget: Budget): Place[] {
    this.remembered ??= new Map();
    const { remembered } = this;
    if (!remembered.has(passage)) {
      if (remembered.size === REMEMBERED_PASSAGES) remembered.clear();
      budget.spend(WORD_STEPS * (field.startOf(passage + 1) - field.startOf(passage)));
      remembered.set(passage, placesOfTerm(field, passage, this.key, this.analyzer));
    }
    return remembered.get(passage) as Place[];
  }

  private somePosting(budget: Budget): Uint32Array {
    return (this.entry.postings.length > 0 ? this.entry.postings : this.postings(budget)).subarray(0, 1);
  }

  private isTrueOf(postings: Uint32Array, budget: Budget): boolean {
    const { segment } = this.live;
    return postings.every((posting) => {
      const passage = passageOf(posting);
      const { all } = segment.fields(segment.lengths.table.documentOf(passage));
      const field = all.find(({ endPassage }) => passage < endPassage) as FieldValue;
      return this.placesIn(field, passage, budget).length >= countOf(posting);
    });
  }
}

function occurrencesIn(postings: Uint32Array): number {
  return postings.reduce((sum, posting) => sum + countOf(posting), 0);
}
