import { Best } from "../../base/best.js";
import { Heap } from "../../base/heap.js";
import { shortLived } from "../../coding/slab.js";
import { GroupMatcher } from "../match/group.js";
import type { ScoredList } from "../match/scored-list.js";
import type { Collector } from "./search-run.js";
import type { Match, SegmentSearch } from "./segment-search.js";

/** Of equal scores, the document that was added first is the better. */
export function compareScores(a: Match, b: Match): number {
  return b.score - a.score || a.search.number - b.search.number || a.document - b.document;
}

/** One segment's candidates, in the order of the most that they may score. */
interface Doubtful {
  next: Match;
  rest: Iterator<Match, undefined>;
}

/** The `wanted` matches that score highest. */
export class TopScoreCollector implements Collector {
  readonly makesHits = true;
  private readonly best: Best<Match>;
  /** For each segment, the candidates that have yet to be confirmed. The most promising of all is on top. */
  private readonly doubtful = new Heap<Doubtful>((a, b) => compareScores(a.next, b.next) < 0);

  constructor(wanted: number) {
    this.best = new Best(wanted, compareScores);
  }

  collect(search: SegmentSearch, isKept: boolean): void {
    // Without a query all scores are 0, so the first documents fill the page.
    if (this.best.last && search.matcher.ceiling === 0) return;
    const candidates = search.candidates((list) => this.cutoff(list));
    if (search.certain) this.addCertain(search, candidates);
    else this.enqueue(bestFirst(search, candidates, this.threshold));
    // Waiting for later segments spares decoding candidates that theirs would beat. But a group reads less of those
    // segments once the page is full.
    if (!isKept) this.confirm();
    else if (search.matcher instanceof GroupMatcher) this.confirm(() => this.best.last !== undefined);
  }

  /** Best first. */
  matches(): Match[] {
    this.confirm();
    return this.best.inOrder();
  }

  /** The score of the last place, or -1 while there is room. */
  private get threshold(): number {
    return this.best.last?.score ?? -1;
  }

  private cutoff({ scores, length }: ScoredList): number {
    const { wanted } = this.best;
    if (length < wanted) return this.threshold;
    return Math.max(nthHighest(scores, length, wanted), this.threshold);
  }

  private addCertain(search: SegmentSearch, list: ScoredList): void {
    const { documents, scores, length } = list;
    // Knowing the last place beforehand spares making a match of every document that would hold one for a while.
    const least = this.cutoff(list);
    for (let at = 0, { threshold } = this; at < length; at++) {
      if (scores[at] < least || scores[at] <= threshold) continue;
      search.budget.spend(1);
      this.best.offer({ search, document: documents[at], score: scores[at], fields: undefined });
      threshold = this.threshold;
    }
  }

  private enqueue(rest: Doubtful["rest"]): void {
    const next = rest.next().value;
    if (next) this.doubtful.push({ next, rest });
  }

  /** Confirms the most promising candidates first, until none of the rest could take a place. */
  private confirm(isEnough = (): boolean => false): void {
    while (this.doubtful.size > 0 && !isEnough()) {
      const { next, rest } = this.doubtful.pop();
      if (!this.best.hasPlaceFor(next)) continue;
      const match = next.search.confirm(next.document, next.score);
      if (match) this.best.offer(match);
      this.enqueue(rest);
    }
  }
}

/** It keeps a heap of the highest `count`, with the lowest on top. That is `Heap` without a call for each comparison. */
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

function* bestFirst(search: SegmentSearch, list: ScoredList, threshold: number): Generator<Match, undefined> {
  const { documents, scores, length } = list;
  const places: number[] = [];
  for (let at = 0; at < length; at++) if (scores[at] > threshold) places.push(at);
  const queue = new Heap<number>((a, b) => scores[a] > scores[b] || (scores[a] === scores[b] && a < b), places);
  while (queue.size > 0) {
    const at = queue.pop();
    yield { search, document: documents[at], score: scores[at], fields: undefined };
  }
}
