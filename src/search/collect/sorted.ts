import { Heap } from "../../base/heap.js";
import type { ScoredList } from "../match/scored-list.js";
import type { KeyReader } from "../values/key.js";
import type { SortValue } from "../values/order.js";
import { type SegmentOrder, SortKey } from "../values/sort-key.js";
import { type Distinct, type Leaders, leaders } from "./distinct.js";
import type { Collector } from "./search-run.js";
import type { Match, SegmentSearch } from "./segment-search.js";
import { compareScores } from "./top-scores.js";

interface SortedMatch {
  match: Match;
  orders: SegmentOrder[];
  /** By key, read when it first meets a match of another segment. */
  values: SortValue[];
}

/**
 * The first `wanted` matches by some keys, then by score, then in the order added. Within a segment only ranks are
 * compared, and values are looked at for the few that may reach the page, against those of other segments.
 */
export class SortCollector implements Collector {
  readonly makesHits = true;
  private readonly keys: SortKey[];
  private readonly best: Leaders<SortedMatch>;

  constructor(
    reader: KeyReader,
    keys: readonly string[],
    wanted: number,
    private readonly distinct?: Distinct,
  ) {
    reader.budget.count("conditions", keys.length);
    this.keys = keys.map((key) => new SortKey(reader, key));
    const compare = (a: SortedMatch, b: SortedMatch): number => {
      for (let at = 0; at < this.keys.length; at++) {
        const order =
          a.orders === b.orders
            ? a.orders[at].rankOf(a.match.document) - a.orders[at].rankOf(b.match.document)
            : this.keys[at].compare(sortValueOf(a, at), sortValueOf(b, at));
        if (order !== 0) return order;
      }
      return compareScores(a.match, b.match);
    };
    this.best = leaders(
      wanted,
      compare,
      distinct && { limit: distinct.limit, groupOf: ({ match }) => distinct.groupOf(match) },
    );
  }

  collect(search: SegmentSearch): void {
    const list = search.candidates();
    if (list.length === 0) return;
    const { documents, scores } = list;
    const orders = this.keys.map((key) => key.in(search.live));
    const compare = (a: number, b: number): number => {
      search.budget.spend(1);
      for (const order of orders) {
        const difference = order.rankOf(documents[a]) - order.rankOf(documents[b]);
        if (difference !== 0) return difference;
      }
      return scores[b] - scores[a] || a - b;
    };
    const { distinct } = this;
    const groupOf = distinct?.in(search.live);
    const grouping = distinct && groupOf && { limit: distinct.limit, groupOf: (at: number) => groupOf(documents[at]) };
    const places = search.certain
      ? firstPlaces(list, orders[0], leaders(this.best.wanted, compare, grouping), compare)
      : Array.from({ length: list.length }, (_, at) => at);
    // A phrase is confirmed only if its document would take a place.
    for (const queue = new Heap<number>((a, b) => compare(a, b) < 0, places); queue.size > 0; ) {
      const at = queue.pop();
      const document = documents[at];
      const sorted: SortedMatch = {
        match: { search, document, score: scores[at], fields: undefined },
        orders,
        values: [],
      };
      if (!this.best.hasPlaceFor(sorted)) break;
      const match = this.best.isCrowdedOut?.(sorted) ? undefined : search.confirm(document, scores[at]);
      if (match) this.best.offer({ match, orders, values: sorted.values });
    }
  }

  matches(): Match[] {
    return this.best.inOrder().map(({ match }) => match);
  }
}

function sortValueOf({ match, orders, values }: SortedMatch, key: number): SortValue {
  values[key] ??= orders[key].sortValueOf(match.document);
  return values[key];
}

/** The places in the list of the documents that come first. */
function firstPlaces(
  { documents, length }: ScoredList,
  first: SegmentOrder,
  best: Leaders<number>,
  compare: (a: number, b: number) => number,
): number[] {
  // Records are often added in the order of a key. Starting at the better end keeps each from displacing the last.
  const step = compare(0, length - 1) <= 0 ? 1 : -1;
  let lastRank = 2 ** 31 - 1;
  for (let at = step > 0 ? 0 : length - 1; at >= 0 && at < length; at += step) {
    if (first.rankOf(documents[at]) > lastRank || !best.offer(at)) continue;
    if (best.last !== undefined) lastRank = first.rankOf(documents[best.last]);
  }
  return best.inOrder();
}
