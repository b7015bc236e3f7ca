// The one loop of every search. What becomes of the matches is up to a collector.

import { Budget } from "../../base/budget.js";
import { ForewordError } from "../../base/errors.js";
import type { Snapshot } from "../../reader/snapshot.js";
import type { OuterFinders } from "../match/compile.js";
import type { Matcher } from "../match/matcher.js";
import { type PreparedQuery, type PrepareOptions, prepareQuery } from "../match/prepared.js";
import { checkMatchOptions, type MatchOptions } from "../options/options.js";
import { Bm25, type Bm25Parameters, DEFAULT_BM25 } from "../score/bm25.js";
import { conditionsOf } from "../values/conditions.js";
import type { Call } from "../values/key.js";
import { notifying } from "../values/notices.js";
import { EveryDocumentMatcher } from "./every-document.js";
import { Filter } from "./filter.js";
import { SegmentSearch } from "./segment-search.js";

/** With more of both than this, reading each hit's postings again costs less than keeping them all. */
const KEPT_SEGMENTS = 3;
const KEPT_DOCUMENTS = 100_000;
const KEPT_VALUE_BYTES = 32e6;

/** A run that is given this very object finds which documents match, but not their scores or where the words stand. */
export const COUNTING: Bm25Parameters = { ...DEFAULT_BM25, ranking: "bm25" };

export type RunOptions = MatchOptions & PrepareOptions;

export interface Collector {
  /** Whether its matches become hits, for which the postings are wanted again. */
  readonly makesHits: boolean;
  /** Segments come in the order in which they were added. If `isKept`, the search keeps its postings afterwards. */
  collect(search: SegmentSearch, isKept: boolean): void;
}

/** One query with its filter, over all segments. The text null stands for every document. */
export class SearchRun implements Call {
  readonly notify: Call["notify"];
  readonly room = { bytes: KEPT_VALUE_BYTES };
  readonly filter: Filter | undefined;
  readonly query: PreparedQuery | undefined;
  /** One for each segment, or none if the text asks for nothing. */
  readonly searches: SegmentSearch[];

  constructor(
    readonly snapshot: Snapshot,
    text: string | null,
    options: RunOptions,
    readonly budget = new Budget(options),
    parameters: Bm25Parameters = DEFAULT_BM25,
    conditions = conditionsOf(options.where),
  ) {
    checkMatchOptions(options);
    if (text !== null && typeof text !== "string") {
      throw new ForewordError("BAD_OPTION", "A query must be a string, or null for every document.");
    }
    budget.beginRun();
    this.notify = options.servesAnother ? undefined : notifying(options.onNotice);
    const filter = conditions.length > 0 ? new Filter(this, conditions) : undefined;
    this.filter = filter;
    const query = text === null ? undefined : prepareQuery(snapshot, text, options, budget);
    const bm25 = query && new Bm25(snapshot, parameters);
    const isCounting = parameters === COUNTING;
    this.query = query;
    this.searches = (query || text === null ? snapshot.segments : []).map((live, number) => {
      const makeMatcher = (hold: (bytes: number) => void, outer?: OuterFinders): Matcher =>
        bm25
          ? query.matcherFor({ live, number, bm25, budget, hold, isCounting }, bm25.isPlain ? undefined : outer)
          : new EveryDocumentMatcher(live);
      return new SegmentSearch(live, number, budget, filter, makeMatcher);
    });
  }

  feed<T extends Collector>(collector: T): T {
    const { query, searches } = this;
    const isSmall = query && (searches.length <= KEPT_SEGMENTS || query.documentsOfWords <= KEPT_DOCUMENTS);
    const isKept = collector.makesHits && isSmall === true;
    for (const search of searches) {
      collector.collect(search, isKept);
      if (!isKept) search.release();
    }
    this.filter?.explainIfEmpty();
    return collector;
  }
}
