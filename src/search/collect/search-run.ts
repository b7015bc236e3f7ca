// The one loop of every search. What becomes of the matches is up to a collector.

import { Budget } from "../../base/budget.js";
import { ForewordError } from "../../base/errors.js";
import type { Snapshot } from "../../reader/snapshot.js";
import type { Matcher } from "../match/matcher.js";
import { type PreparedQuery, type PrepareOptions, prepareQuery } from "../match/prepared.js";
import {
  boostWeights,
  checkMatchOptions,
  distinctOf,
  type MatchOptions,
  type SearchOptions,
} from "../options/options.js";
import { Bm25, type Bm25Parameters, DEFAULT_BM25 } from "../score/bm25.js";
import { Boost } from "../values/boost.js";
import { KeyReader } from "../values/key.js";
import { notifying } from "../values/notices.js";
import type { Condition } from "../where/condition.js";
import { parseWhere } from "../where/parse-where.js";
import { Distinct } from "./distinct.js";
import { EveryDocumentMatcher } from "./every-document.js";
import { Filter } from "./filter.js";
import { SegmentSearch } from "./segment-search.js";

/**
 * Postings are kept for the hits unless a query has more of both than this, which bounds its memory. Without them a
 * phrase takes 1.5 times as long on the Linux tree, and snippets 1.2 times in a small index.
 */
const KEPT_SEGMENTS = 3;
const KEPT_DOCUMENTS = 100_000;

/** A run that is given this very object only asks which documents match, so it is not boosted. */
export const COUNTING: Bm25Parameters = { ...DEFAULT_BM25, ranking: "bm25" };

export type RunOptions = MatchOptions & PrepareOptions & Pick<SearchOptions, "boost">;

export interface Collector {
  /** Whether its matches become hits, for which the postings are wanted again. */
  readonly makesHits: boolean;
  /** Segments come in the order in which they were added. */
  collect(search: SegmentSearch): void;
}

/** One query with its filter, over all segments. The text null stands for every document. */
export class SearchRun extends KeyReader {
  readonly filter: Filter | undefined;
  /** The conditions that are not in the filter. */
  readonly setAside: Condition[];
  /** It is up to the collector to apply this. */
  readonly distinct: Distinct | undefined;
  readonly query: PreparedQuery | undefined;
  /** One for each segment, or none if the text asks for nothing. */
  readonly searches: SegmentSearch[];

  constructor(
    snapshot: Snapshot,
    text: string | null,
    options: RunOptions,
    budget = new Budget(options),
    parameters: Bm25Parameters = DEFAULT_BM25,
    setsAside: (condition: Condition) => boolean = () => false,
  ) {
    super(snapshot, budget, options.servesAnother ? undefined : notifying(options.onNotice));
    checkMatchOptions(options);
    if (text !== null && typeof text !== "string") {
      throw new ForewordError("BAD_OPTION", "A query must be a string, or null for every document.");
    }
    budget.beginRun();
    const conditions = parseWhere(this, options.where);
    const kept = conditions.filter((condition) => !setsAside(condition));
    this.setAside = conditions.filter(setsAside);
    this.filter = kept.length > 0 ? new Filter(this, kept) : undefined;
    const distinct = distinctOf(options);
    this.distinct = distinct && new Distinct(this, distinct.key, distinct.limit);
    const weights = parameters === COUNTING ? [] : boostWeights(options);
    const boost = weights.length > 0 ? new Boost(this, weights) : undefined;
    const prepared = boost ? { ...options, mostBoost: boost.most } : options;
    const query = text === null ? undefined : prepareQuery(snapshot, text, prepared, budget);
    const bm25 = query && new Bm25(snapshot, parameters);
    const parts = { budget, filter: this.filter, boost, query };
    this.query = query;
    this.searches = (query || text === null ? snapshot.segments : []).map((live, number) => {
      const makeMatcher = (hold: (bytes: number) => void): Matcher =>
        bm25 ? query.matcherFor({ live, number, bm25, budget, hold }) : new EveryDocumentMatcher(live, boost ? 1 : 0);
      return new SegmentSearch(live, number, parts, makeMatcher);
    });
  }

  feed<T extends Collector>(collector: T): T {
    const { query, searches } = this;
    const isSmall = query && (searches.length <= KEPT_SEGMENTS || query.documentsOfWords <= KEPT_DOCUMENTS);
    const isKept = collector.makesHits && isSmall === true;
    for (const search of searches) {
      collector.collect(search);
      if (!isKept) search.release();
    }
    return collector;
  }
}
