// Scores a ranker on the topics that have judgements.
import { quoteId } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { type Measures, meanOf, measure } from "./measures.js";
import type { Grades } from "./qrels.js";
import { asColumn, inTrecOrder, type Ranker } from "./run.js";
import { type Topic, withoutLeadingZeros } from "./topics.js";

export interface Evaluation {
  mean: Measures;
  /** Each topic that has judgements. One that finds nothing scores zero. */
  topics: ({ topic: string } & Measures)[];
  /** Topics that have no judgements, and judged topics that were not given. Neither kind is in the mean. */
  unjudged: number;
  missing: number;
  /** False suggests that the index and the judgements do not use the same ids. */
  foundAnyJudged: boolean;
}

export function evaluate(
  rank: Ranker,
  topics: Topic[],
  qrels: Map<string, Grades>,
  onProgress: (done: number, total: number) => void = () => {},
): Evaluation {
  const byNumber = new Map([...qrels].map(([id, grades]) => [withoutLeadingZeros(id), grades]));
  const judged = topics.flatMap((topic) => {
    const grades = qrels.get(topic.id) ?? qrels.get(asColumn(topic.id)) ?? byNumber.get(withoutLeadingZeros(topic.id));
    return grades === undefined ? [] : { ...topic, grades };
  });
  if (judged.length === 0) {
    const ids = `the topics begin with ${quoteId(topics[0].id)} and the judgements with ${quoteId([...qrels.keys()][0])}`;
    throw new ForewordError("BAD_INPUT", `No topic has any judgements: ${ids}.`);
  }
  let foundAnyJudged = false;
  const scores = judged.map(({ id, query, grades }, done) => {
    onProgress(done, judged.length);
    const ranking = inTrecOrder(rank(query)).map((hit) => asColumn(hit.id));
    foundAnyJudged ||= ranking.some((document) => grades.has(document));
    return { topic: id, ...measure(ranking, grades) };
  });
  const missing = qrels.size - new Set(judged.map(({ grades }) => grades)).size;
  return { mean: meanOf(scores), topics: scores, unjudged: topics.length - judged.length, missing, foundAnyJudged };
}
