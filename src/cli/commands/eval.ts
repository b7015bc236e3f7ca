import { counted } from "../../base/format-number.js";
import { type Evaluation, evaluate } from "../../tools/evaluate/evaluate.js";
import { MEASURES, type Measures } from "../../tools/evaluate/measures.js";
import { readQrels } from "../../tools/evaluate/qrels.js";
import { readTopics } from "../../tools/evaluate/topics.js";
import { tell, writeJson, writeLines } from "../print/output.js";
import { withProgress } from "../print/progress.js";
import { formatTable } from "../print/table.js";
import { type RankingOptions, withRanker } from "./run-ranker.js";

const HEADINGS = { "ndcg@10": "nDCG@10", map: "MAP", "p@10": "P@10", mrr: "MRR", "recall@100": "recall@100" };

function tableOf({ mean, topics }: Evaluation, perTopic: boolean): string[] {
  if (!perTopic) {
    const rows = MEASURES.map((name) => [HEADINGS[name], mean[name].toFixed(4)]);
    return formatTable(["measure", "value"], [...rows, ["topics", String(topics.length)]]);
  }
  const row = (label: string, scores: Measures) => [label, ...MEASURES.map((name) => scores[name].toFixed(4))];
  const rows = [...topics.map((scores) => row(scores.topic, scores)), row("all", mean)];
  return formatTable(["topic", ...MEASURES.map((name) => HEADINGS[name])], rows);
}

export async function evalCommand(
  db: string,
  topicsPath: string,
  qrelsPath: string,
  options: RankingOptions & { perTopic?: boolean },
): Promise<void> {
  const evaluation = await withRanker(db, options, async (rank) => {
    const [topics, qrels] = [await readTopics(topicsPath, options.topicField), await readQrels(qrelsPath)];
    return withProgress("Searching", (progress) => evaluate(rank, topics, qrels, progress.update));
  });
  const { mean, topics, unjudged, missing, foundAnyJudged } = evaluation;
  if (unjudged > 0) tell(`Left out ${counted(unjudged, "topic")} without judgements.`);
  if (missing > 0) tell(`Left out ${counted(missing, "judged topic")} that ${topicsPath} does not have.`);
  if (!foundAnyJudged) tell(`No judged document was found: check that ${qrelsPath} uses the ids of ${db}.`);
  if (options.json)
    await writeJson({ topics: topics.length, ...mean, perTopic: options.perTopic ? topics : undefined });
  else await writeLines(tableOf(evaluation, options.perTopic === true));
}
