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
/** In this many steps of decoding, a phrase must turn up so many times, if it has more candidates still. */
const TRIAL = { steps: 10_000, matches: 3 };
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
    for (const { words, likeness } of alternatives) {
      this.hasDoubt ||= likeness.doubt > 0;
      this.budget.count("nodes", words.length);
    }
    return alternatives;
  }

  mayScan(): boolean {
    if (++this.scans > MOST_SCANS) this.notify(TOO_MANY_SCANS);
    return this.scans <= MOST_SCANS;
  }

  notify(notice: string): void {
    this.notices.add(notice);
  }

  occurs(words: Word[]): boolean {
    for (const { isMatch } of this.trials(words)) if (isMatch) return true;
    return false;
  }

  areSlowToFind(words: Word[], passages: number): boolean {
    const all = this.snapshot.segments.reduce((sum, { segment }) => sum + segment.header.passages, 0);
    const shareOf = (word: Word): number =>
      Math.min(1, this.lookup.entriesOf(word).reduce((sum, { spelling }) => sum + spelling.occurrences, 0) / all);
    if (words.reduce((meetings, word) => meetings * shareOf(word), all) <= passages) return false;
    let [spent, matches] = [0, 0];
    for (const { isMatch, steps } of this.trials(words)) {
      if (spent > TRIAL.steps) return true;
      if (isMatch && ++matches === TRIAL.matches) break;
      spent += steps;
    }
    return false;
  }

  /** Decodes the candidates for a phrase one by one. */
  private *trials(words: Word[]): Generator<{ isMatch: boolean; steps: number }> {
    const { snapshot, lookup, budget } = this;
    const bm25 = new Bm25(snapshot, { ...DEFAULT_BM25, ranking: "bm25" });
    for (const [number, live] of snapshot.segments.entries()) {
      const matcher = matcherOf(words, lookup, { live, number, bm25, budget, hold() {} });
      const { documents, length } = matcher.candidates();
      for (const document of documents.subarray(0, length)) {
        const before = budget.steps;
        const isMatch = holds(matcher, live.segment.fields(document));
        yield { isMatch, steps: budget.steps - before };
      }
    }
  }
}
