// Some things must decide before relevance does. From the top, the tiers are:
//
//   all the words, and the runs without spaces whole   by least doubt
//   all the words                                      by least doubt
//   a whole run
//   the rest
//
// A tier is a multiple of a large step, added to the score, so that collectors need know nothing of it.

import { type Query, soughtPhrases } from "../query/query.js";
import type { ChoiceMatcher } from "./choice.js";
import type { Fields, Finder, Matcher } from "./matcher.js";
import { NO_MATCH, ScoredList } from "./scored-list.js";
import type { Widener } from "./widener.js";

/** For each word. It is far more than a word can score. */
const STEP = 1000;

export interface TierOptions {
  typing?: boolean;
  typos?: boolean;
  /** The most by which the caller will multiply a match's relevance. */
  mostBoost?: number;
}

export interface Tiers {
  step: number;
  /** If not, plain BM25 does without them. */
  areAskedFor: boolean;
}

/** Other queries of several words rank better by relevance alone. */
export function tiersOf(query: Query, { hasRun, hasDoubt }: Widener, options: TierOptions): Tiers | undefined {
  const areAskedFor = Boolean(options.typing || options.typos || hasRun);
  if (!areAskedFor && !hasDoubt) return undefined;
  const sought = [...soughtPhrases(query)];
  if (!areAskedFor && sought.length > 1) return undefined;
  const weight = sought.reduce((sum, { words, weight = 1 }) => sum + words.length * weight, 0);
  return { step: STEP * Math.max(1, Math.ceil(weight * (options.mostBoost ?? 1))), areAskedFor };
}

/** A bare word that the query looks for, and that some document of the index has. */
export interface Sought {
  matcher: ChoiceMatcher;
  isRun: boolean;
}

export class TierMatcher implements Matcher {
  readonly estimate: number;
  readonly ceiling: number;
  readonly certain: boolean;
  private readonly words: ChoiceMatcher[];
  private readonly runs: ChoiceMatcher[];
  private readonly mostDoubt: number;

  constructor(
    private readonly query: Matcher,
    sought: Sought[],
    private readonly step: number,
  ) {
    this.words = sought.filter(({ isRun }) => !isRun).map(({ matcher }) => matcher);
    this.runs = sought.filter(({ isRun }) => isRun).map(({ matcher }) => matcher);
    this.mostDoubt = this.words.reduce((sum, { mostDoubt }) => sum + mostDoubt, 0);
    this.estimate = query.estimate;
    this.certain = query.certain;
    this.ceiling = query.ceiling + this.floor(0, this.runs.length);
  }

  candidates(within?: ScoredList): ScoredList {
    const list = this.query.candidates(within);
    const [words, runs] = [this.words, this.runs].map((own) => own.map((matcher) => matcher.leastDoubts(list)));
    const tiered = new ScoredList(list.length);
    for (let at = 0; at < list.length; at++) {
      let doubt = 0;
      let wholeRuns = 0;
      for (const doubts of words) doubt = addDoubt(doubt, doubts[at]);
      for (const doubts of runs) if (doubts[at] !== NO_MATCH) wholeRuns++;
      tiered.push(list.documents[at], list.scores[at] + this.floor(doubt, wholeRuns));
    }
    return tiered;
  }

  confirm(fields: Fields): number {
    const score = this.query.confirm(fields);
    if (score === NO_MATCH) return score;
    const doubt = this.words.reduce((sum, word) => addDoubt(sum, word.doubtIn(fields)), 0);
    return score + this.floor(doubt, this.runs.filter((run) => run.doubtIn(fields) !== NO_MATCH).length);
  }

  finders(): Finder[] {
    return this.query.finders();
  }

  /** `doubt` is NO_MATCH for a document that lacks a word. */
  private floor(doubt: number, wholeRuns: number): number {
    const { mostDoubt, step } = this;
    if (doubt === NO_MATCH) return step * wholeRuns;
    const lowerTiers = this.runs.length + (this.words.length > 1 ? 1 : 0);
    return step * (lowerTiers + wholeRuns * (mostDoubt + 1) + mostDoubt - doubt);
  }
}

function addDoubt(sum: number, doubt: number): number {
  return sum === NO_MATCH || doubt === NO_MATCH ? NO_MATCH : sum + doubt;
}
