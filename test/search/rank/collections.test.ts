import { join } from "node:path";
import { expect, it } from "vitest";
import { foreword } from "../../support/cli.js";
import { hasPublicData, publicFile, scratchFolder } from "../../support/files.js";

const BEIR = ["corpus.jsonl", "queries.jsonl", "qrels.txt"];
// With FTS5's nDCG@10, as the benchmark measures it.
const COLLECTIONS = [
  ["cranfield", 0.362, BEIR],
  ["medline", 0.69, BEIR],
  ["scifact", 0.682, BEIR],
  ["vaswani", 0.431, ["doc-text.trec", "query-text.trec", "qrels"]],
];

it.skipIf(!hasPublicData)(
  "ranks better than FTS5 on each collection, by 2% on average and by 5% with expand",
  () => {
    const sums = { fts5: 0, default: 0, expand: 0 };
    for (const [name, fts5, files] of COLLECTIONS) {
      const [corpus, topics, qrels] = files.map((file) => publicFile(`data/collections/${name}/${file}`));
      const path = join(scratchFolder(), "collection.db");
      expect(foreword(["index", path, corpus]).status).toBe(0);
      sums.fts5 += fts5;
      for (const [way, flags] of Object.entries({ default: [], expand: ["--expand"] })) {
        const scores = JSON.parse(foreword(["eval", path, topics, qrels, "-n", "10", "--json", ...flags]).stdout);
        expect(scores["ndcg@10"], `${name}, ${way}`).toBeGreaterThan(fts5);
        sums[way] += scores["ndcg@10"];
      }
    }
    expect(sums.default / sums.fts5).toBeGreaterThan(1.02);
    expect(sums.expand / sums.fts5).toBeGreaterThan(1.05);
  },
  180_000,
);
