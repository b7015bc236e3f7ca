import { Heap } from "./heap.js";
import { GroupMatcher } from "./match/group.js";
import type { Fields } from "./match/matcher.js";
import { NO_MATCH, type ScoredList } from "./match/scored-list.js";
import type { SegmentSearch } from "./segment-search.js";

export interface Match {
  search: SegmentSearch;
  document: number;
  score: number;
  /** Kept from confirming, with the passages that were decoded for it. */
  fields: Fields | undefined;
}

/** Of equal scores, the document that was added first is the better. */
function compareMatches(a: Match, b: Match): number {
  return b.score - a.score || a.search.number - b.search.number || a.document - b.document;
}

/** Checks a candidate against the filter and its phrases. */
function confirm(search: SegmentSearch, document: number, bound: number): Match | undefined {
  const { live, matcher, filter } = search;
  if (filter && !filter(live.segment.metas.of(document))) return undefined;
  const fields = matcher.certain ? undefined : live.segment.fields(document);
  const score = fields ? matcher.confirm(fields) : bound;
  return score === NO_MATCH ? undefined : { search, document, score, fields };
}

/** Every match, in the order the documents were added. */
export function* allMatches(search: SegmentSearch, candidates = search.matcher.candidates()): Generator<Match> {
  for (let at = 0; at < candidates.length; at++) {
    const match = confirm(search, candidates.documents[at], candidates.scores[at]);
    if (match) yield match;
  }
  search.release();
}

export function countMatches(search: SegmentSearch): number {
  const candidates = search.matcher.candidates();
  let count = 0;
  if (search.matcher.certain && !search.filter) count = candidates.length;
  else for (const _ of allMatches(search, candidates)) count++;
  search.release();
  return count;
}

/** The best `wanted` matches of the segments that it is given, in their order. */
export class Ranker {
  private readonly worstFirst = new Heap<Match>((a, b) => compareMatches(a, b) > 0);

  constructor(private readonly wanted: number) {}

  add(search: SegmentSearch): void {
    const { matcher, filter } = search;
    if (!matcher.certain || filter) this.addDoubtful(search, matcher.candidates());
    else if (matcher instanceof GroupMatcher)
      this.addCertain(
        search,
        matcher.candidates(undefined, (list) => this.cutoff(list)),
      );
    else this.addCertain(search, matcher.candidates());
  }

  best(): Match[] {
    return this.worstFirst.items.sort(compareMatches);
  }

  /** The score of the last place, or -1 while there is room. */
  private get threshold(): number {
    return this.worstFirst.size < this.wanted ? -1 : this.worstFirst.top.score;
  }

  private cutoff({ scores, length }: ScoredList): number {
    if (length < this.wanted) return this.threshold;
    const best = new Heap<number>((a, b) => a < b, Array.from(scores.subarray(0, this.wanted)));
    for (let at = this.wanted; at < length; at++) if (scores[at] > best.top) best.replaceTop(scores[at]);
    return Math.max(best.top, this.threshold);
  }

  private addCertain(search: SegmentSearch, { documents, scores, length }: ScoredList): void {
    for (let at = 0, { threshold } = this; at < length; at++) {
      if (scores[at] <= threshold) continue;
      this.offer({ search, document: documents[at], score: scores[at], fields: undefined });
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
      if (!this.hasPlaceFor({ search, document: documents[at], score: scores[at], fields: undefined })) break;
      const match = confirm(search, documents[at], scores[at]);
      if (match && this.hasPlaceFor(match)) this.offer(match);
    }
  }

  private hasPlaceFor(match: Match): boolean {
    return this.worstFirst.size < this.wanted || compareMatches(match, this.worstFirst.top) < 0;
  }

  private offer(match: Match): void {
    if (this.worstFirst.size < this.wanted) this.worstFirst.push(match);
    else this.worstFirst.replaceTop(match);
  }
}
