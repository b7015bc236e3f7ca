import { join } from "node:path";
import { expect, it } from "vitest";
import { foreword } from "../support/cli.js";
import { hasPublicData, publicFile, scratchFolder } from "../support/files.js";

const BEIR = ["corpus.jsonl", "queries.jsonl", "qrels.txt"];

it.skipIf(!hasPublicData).each([
  ["cranfield", 0.362, BEIR],
  ["medline", 0.69, BEIR],
  ["scifact", 0.682, BEIR],
  ["vaswani", 0.431, ["doc-text.trec", "query-text.trec", "qrels"]],
])("ranks %s better than FTS5's nDCG@10 of %d", (name, baseline, files) => {
  const [corpus, topics, qrels] = files.map((file) => publicFile(`data/collections/${name}/${file}`));
  const path = join(scratchFolder(), "collection.db");
  expect(foreword(["index", path, corpus]).status).toBe(0);
  expect(JSON.parse(foreword(["eval", path, topics, qrels, "-n", "100", "--json"]).stdout)["ndcg@10"]).toBeGreaterThan(
    baseline,
  );
});
