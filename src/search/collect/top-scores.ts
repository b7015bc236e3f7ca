import { Heap } from "../heap.js";
import type { ScoredList } from "../match/scored-list.js";
import { Best } from "./best.js";
import type { Collector } from "./search-run.js";
import type { Match, SegmentSearch } from "./segment-search.js";

/** Of equal scores, the document that was added first is the better. */
export function compareScores(a: Match, b: Match): number {
  return b.score - a.score || a.search.number - b.search.number || a.document - b.document;
}

/** The `wanted` matches that score highest. */
export class TopScoreCollector implements Collector {
  readonly makesHits = true;
  private readonly best: Best<Match>;

  constructor(wanted: number) {
    this.best = new Best(wanted, compareScores);
  }

  collect(search: SegmentSearch): void {
    // Without a query all scores are 0, so the first documents fill the page.
    if (this.best.last && search.matcher.ceiling === 0) return;
    const candidates = search.candidates((list) => this.cutoff(list));
    if (search.certain) this.addCertain(search, candidates);
    else this.addDoubtful(search, candidates);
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
    if (length < wanted) return this.threshold;
    const best = new Heap<number>((a, b) => a < b, Array.from(scores.subarray(0, wanted)));
    for (let at = wanted; at < length; at++) if (scores[at] > best.top) best.replaceTop(scores[at]);
    return Math.max(best.top, this.threshold);
  }

  private addCertain(search: SegmentSearch, { documents, scores, length }: ScoredList): void {
    for (let at = 0, { threshold } = this; at < length; at++) {
      if (scores[at] <= threshold) continue;
      search.budget.spend(1);
      this.best.offer({ search, document: documents[at], score: scores[at], fields: undefined });
      threshold = this.threshold;
    }
  }

  /** Confirms the most promising candidates first, until none of the rest could take a place. */
  private addDoubtful(search: SegmentSearch, { documents, scores, length }: ScoredList): void {
    const places: number[] = [];
    for (let at = 0, { threshold } = this; at < length; at++) if (scores[at] > threshold) places.push(at);
    const queue = new Heap<number>((a, b) => scores[a] > scores[b] || (scores[a] === scores[b] && a < b), places);
    while (queue.size > 0) {
      const at = queue.pop();
      if (!this.best.hasPlaceFor({ search, document: documents[at], score: scores[at], fields: undefined })) break;
      const match = search.confirm(documents[at], scores[at]);
      if (match) this.best.offer(match);
    }
  }
}
