import { Heap } from "../../base/heap.js";
import { shortLived } from "../../coding/slab.js";
import type { ScoredList } from "../match/scored-list.js";
import { type Grouping, type Leaders, leaders } from "./distinct.js";
import type { Collector } from "./search-run.js";
import type { Match, SegmentSearch } from "./segment-search.js";

/** Of equal scores, the document that was added first is the better. */
export function compareScores(a: Match, b: Match): number {
  return b.score - a.score || a.search.number - b.search.number || a.document - b.document;
}

/** The `wanted` matches that score highest. */
export class TopScoreCollector implements Collector {
  readonly makesHits = true;
  private readonly best: Leaders<Match>;

  constructor(
    wanted: number,
    private readonly grouping?: Grouping<Match>,
  ) {
    this.best = leaders(wanted, compareScores, grouping);
  }

  collect(search: SegmentSearch): void {
    // Without a query all scores are 0, so the first documents fill the page.
    if (this.best.last && search.matcher.ceiling === 0) return;
    const candidates = search.candidates((list) => this.cutoff(list));
    if (search.certain) this.addCertain(search, candidates);
    else this.confirmBestFirst(search, candidates);
  }

  /** Best first. */
  matches(): Match[] {
    return this.best.inOrder();
  }

  /** The score of the last place, or -1 while there is room. */
  private get threshold(): number {
    return this.best.last?.score ?? -1;
  }

  private cutoff({ scores, length }: ScoredList): number {
    const { wanted } = this.best;
    // The best of the list may all be of one group.
    if (length < wanted || this.grouping) return this.threshold;
    return Math.max(nthHighest(scores, length, wanted), this.threshold);
  }

  private addCertain(search: SegmentSearch, { documents, scores, length }: ScoredList): void {
    for (let at = 0, { threshold } = this; at < length; at++) {
      if (scores[at] <= threshold) continue;
      search.budget.spend(1);
      this.best.offer({ search, document: documents[at], score: scores[at], fields: undefined });
      threshold = this.threshold;
    }
  }

  /** Until none of the rest could take a place. */
  private confirmBestFirst(search: SegmentSearch, { documents, scores, length }: ScoredList): void {
    const { best, threshold } = this;
    const places: number[] = [];
    for (let at = 0; at < length; at++) if (scores[at] > threshold) places.push(at);
    const queue = new Heap<number>((a, b) => scores[a] > scores[b] || (scores[a] === scores[b] && a < b), places);
    while (queue.size > 0) {
      const at = queue.pop();
      const bound = { search, document: documents[at], score: scores[at], fields: undefined };
      search.budget.spend(1);
      if (!best.hasPlaceFor(bound)) break;
      const match = best.isCrowdedOut?.(bound) ? undefined : search.confirm(bound.document, bound.score);
      if (match) best.offer(match);
    }
  }
}

/**
 * It keeps a heap of the highest `count`, with the lowest on top. A search of short documents takes 1.3 times as long with
 * `Best` in its place.
 */
function nthHighest(scores: Float64Array, length: number, count: number): number {
  const { buffer, offset } = shortLived(8 * count);
  const heap = new Float64Array(buffer, offset, count).fill(-1);
  for (let at = 0; at < length; at++) {
    const score = scores[at];
    if (score <= heap[0]) continue;
    let place = 0;
    for (let child = 1; child < count; child = 2 * place + 1) {
      if (child + 1 < count && heap[child + 1] < heap[child]) child++;
      if (heap[child] >= score) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = score;
  }
  return heap[0];
}
