// The measures of one ranking, as trec_eval defines ndcg_cut_10, map, P_10, recip_rank and recall_100.
import type { Grades } from "./qrels.js";

export const MEASURES = ["ndcg@10", "map", "p@10", "mrr", "recall@100"] as const;

export type Measures = Record<(typeof MEASURES)[number], number>;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const ratio = (part: number, whole: number) => (whole === 0 ? 0 : part / whole);

/** The gain is the grade itself, not the 2^grade - 1 of some other tools. */
function discountedGain(grades: number[]): number {
  return sum(grades.slice(0, 10).map((grade, at) => Math.max(grade, 0) / Math.log2(at + 2)));
}

/** A document is relevant if its grade is 1 or more. One that nobody judged is not. */
export function measure(ranking: string[], grades: Grades): Measures {
  const found = ranking.map((id) => grades.get(id) ?? 0);
  const relevant = [...grades.values()].filter((grade) => grade >= 1).sort((a, b) => b - a);
  const ranks = found.flatMap((grade, at) => (grade >= 1 ? at + 1 : []));
  const foundWithin = (depth: number) => ranks.filter((rank) => rank <= depth).length;
  return {
    "ndcg@10": ratio(discountedGain(found), discountedGain(relevant)),
    map: ratio(sum(ranks.map((rank, at) => (at + 1) / rank)), relevant.length),
    "p@10": foundWithin(10) / 10,
    mrr: ranks.length === 0 ? 0 : 1 / ranks[0],
    "recall@100": ratio(foundWithin(100), relevant.length),
  };
}

export function meanOf(topics: Measures[]): Measures {
  const means = MEASURES.map((name) => [name, ratio(sum(topics.map((topic) => topic[name])), topics.length)]);
  return Object.fromEntries(means) as Measures;
}
