// What a document gains for having the query's words as the query has them. There are no positions in the index, so
// postings say which passages have both words of a pair, and only the most promising of those are decoded.

import { Best } from "../../base/best.js";
import type { Budget } from "../../base/budget.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import { Coverage } from "../match/coverage.js";
import type { TypedWord } from "../match/prepared.js";
import type { WordFinder } from "../match/word-finder.js";
import type { Bm25 } from "../score/bm25.js";

/** Each way in which a pair can stand adds this share of its commoner word's idf. Twice as much ranks worse. */
const SHARE = 0.2;
const NEAR_WORDS = 8;
/** Of one query, and of one document. They bound the decoding. */
const MOST_PAIRS = 64;
const MOST_PASSAGES = 6;

// The ways in which a pair can stand, as bits.
const SIDE_BY_SIDE = 1;
const NEAR = 2;
/** With the punctuation between them that was typed, as in 2.5 and not 2-5. */
const AS_TYPED = 4;

export interface Pair {
  first: TypedWord;
  second: TypedWord;
  /** The ways that count for it. */
  ways: number;
  /** What each of them adds. */
  value: number;
}

/** Neighbouring words of the query. A stop word counts only beside another word, and is skipped over too. */
export function pairsOf(typed: TypedWord[], bm25: Bm25): Pair[] {
  const pairs: Pair[] = [];
  const add = (first: TypedWord, second: TypedWord, ways: number): void => {
    if (first.documents === 0 || second.documents === 0) return;
    pairs.push({ first, second, ways, value: SHARE * bm25.idf(Math.max(first.documents, second.documents)) });
  };
  let content: TypedWord | undefined;
  typed.forEach((word, at) => {
    const previous: TypedWord | undefined = typed[at - 1];
    if (previous && previous.isStop !== word.isStop) add(previous, word, SIDE_BY_SIDE);
    if (word.isStop) return;
    const isJoined = content === previous && /^\S+$/.test(word.before);
    // The words of a quoted phrase stand side by side in every match of it.
    const isQuoted = word.word.match === "spelling" && content?.word.match === "spelling" && word.before.trim() === "";
    if (content && !isQuoted) add(content, word, SIDE_BY_SIDE | NEAR | (isJoined ? AS_TYPED : 0));
    content = word;
  });
  return pairs.slice(0, MOST_PAIRS);
}

interface Meeting {
  field: FieldValue;
  passage: number;
  /** Those whose words are both in the passage. */
  pairs: Pair[];
  most: number;
}

/** One document's gain, and before anything is decoded, the most that it can be. */
export class Nearness {
  readonly most: number;
  private readonly meetings: Meeting[];

  constructor(
    pairs: Pair[],
    fields: FieldValue[],
    private readonly finderOf: (word: TypedWord) => WordFinder,
    private readonly budget: Budget,
  ) {
    this.meetings = this.bestMeetings(pairs, fields);
    const possible = new Set(this.meetings.flatMap((meeting) => meeting.pairs));
    this.most = pairs.reduce((sum, pair) => sum + (possible.has(pair) ? worth(pair, pair.ways) : 0), 0);
  }

  gain(): number {
    const found = new Map<Pair, number>();
    for (const { field, passage, pairs } of this.meetings) {
      for (const pair of pairs) {
        const ways = found.get(pair) ?? 0;
        if (ways !== pair.ways) found.set(pair, ways | (this.waysIn(field, passage, pair) & pair.ways));
      }
    }
    let gain = 0;
    for (const [pair, ways] of found) gain += worth(pair, ways);
    // Summed in another order, it could pass the bound in its last bit.
    return Math.min(gain, this.most);
  }

  private bestMeetings(pairs: Pair[], fields: FieldValue[]): Meeting[] {
    const seekers = pairs.map((pair) => new PairSeeker(pair, this.finderOf(pair.first), this.finderOf(pair.second)));
    const values = pairs.map((pair) => worth(pair, pair.ways));
    const unbeatable = values.reduce((sum, value) => sum + value, 0);
    const best = new Best<Meeting>(MOST_PASSAGES, (a, b) => b.most - a.most || a.passage - b.passage);
    for (const field of fields) {
      for (const coverage = new Coverage(seekers, field, field.firstPassage); coverage.advance(); ) {
        this.budget.spend(pairs.length);
        const most = coverage.sum(values);
        if (most <= (best.last?.most ?? -1)) continue;
        best.offer({ field, passage: coverage.passage, pairs: coverage.present.map(({ pair }) => pair), most });
        if (best.last?.most === unbeatable) break;
      }
    }
    return best.inOrder();
  }

  private waysIn(field: FieldValue, passage: number, pair: Pair): number {
    const seconds = this.finderOf(pair.second).placesIn(field, passage);
    let ways = 0;
    for (const first of this.finderOf(pair.first).placesIn(field, passage)) {
      for (const second of seconds) {
        const between = Math.max(second.start - first.end, first.start - second.end);
        if (between >= 0 && between < NEAR_WORDS) ways |= NEAR;
        if (second.start !== first.end) continue;
        ways |= SIDE_BY_SIDE;
        if (pair.ways & ~ways & AS_TYPED && gapBefore(field, passage, second.start) === pair.second.before)
          ways |= AS_TYPED;
      }
    }
    return ways;
  }
}

/** Finds the passages that have both words of a pair. */
class PairSeeker {
  constructor(
    readonly pair: Pair,
    private readonly first: WordFinder,
    private readonly second: WordFinder,
  ) {}

  nextPassage(field: FieldValue, from: number): number {
    let passage = this.first.nextPassage(field, from);
    while (passage < field.endPassage) {
      const next = this.second.nextPassage(field, passage);
      if (next === passage) break;
      passage = this.first.nextPassage(field, next);
    }
    return passage;
  }
}

function worth({ value }: Pair, ways: number): number {
  return value * [SIDE_BY_SIDE, NEAR, AS_TYPED].filter((way) => ways & way).length;
}

function gapBefore(field: FieldValue, passage: number, position: number): string {
  const { text, bounds, firstWord } = field.excerpt(passage, passage + 1);
  const start = 2 * (position - firstWord);
  return text.slice(bounds[start - 1], bounds[start]);
}
