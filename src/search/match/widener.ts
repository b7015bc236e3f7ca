import type { Budget } from "../../base/budget.js";
import type { Snapshot } from "../../reader/snapshot.js";
import type { Analyzer } from "../../text/analyzer.js";
import type { Alternative, SourceOptions, Vocabulary } from "../alternatives/alternative.js";
import { alternativesOf } from "../alternatives/sources.js";
import type { BareWord, Phrase, Word } from "../query/query.js";
import { Bm25, DEFAULT_BM25 } from "../score/bm25.js";
import type { WordLookup } from "../terms/word-lookup.js";
import { holds } from "./matcher.js";
import { matcherOf } from "./phrase.js";

/** A query with more words to look for throughout the lexicons is a pasted text. */
const MOST_SCANS = 32;
const TOO_MANY_SCANS = `Only the first ${MOST_SCANS} words of the query were also tried as misspellings or parts of longer words.`;
const NONE: Alternative[] = [];

/** Finds the alternatives of one query's bare words, for the segments of one analysis. */
export class Widener implements Vocabulary {
  /** What the user should be told of them. */
  readonly notices = new Set<string>();
  /** Whether any word so far is a run, and whether any has an alternative that is another word. */
  hasRun = false;
  hasDoubt = false;
  readonly synonyms: Vocabulary["synonyms"];
  private readonly found = new Map<BareWord, Alternative[]>();
  private scans = 0;

  constructor(
    private readonly snapshot: Snapshot,
    readonly analyzer: Analyzer,
    readonly lookup: WordLookup,
    readonly options: SourceOptions,
    private readonly budget: Budget,
  ) {
    this.synonyms = snapshot.synonyms;
  }

  alternativesOf({ bare }: Phrase): Alternative[] {
    if (!bare) return NONE;
    let alternatives = this.found.get(bare);
    if (alternatives) return alternatives;
    alternatives = alternativesOf(bare, this);
    this.found.set(bare, alternatives);
    this.hasRun ||= bare.kind === "run";
    for (const { words, likeness, notice } of alternatives) {
      this.hasDoubt ||= likeness.doubt > 0;
      this.budget.count("nodes", words.length);
      if (notice) this.notices.add(notice);
    }
    return alternatives;
  }

  mayScan(): boolean {
    if (++this.scans > MOST_SCANS) this.notices.add(TOO_MANY_SCANS);
    return this.scans <= MOST_SCANS;
  }

  occurs(words: Word[]): boolean {
    const { snapshot, lookup, budget } = this;
    const bm25 = new Bm25(snapshot, { ...DEFAULT_BM25, ranking: "bm25" });
    return snapshot.segments.some((live, number) => {
      const matcher = matcherOf(words, lookup, { live, number, bm25, budget, hold() {} });
      const { documents, length } = matcher.candidates();
      return documents.subarray(0, length).some((document) => holds(matcher, live.segment.fields(document)));
    });
  }
}
