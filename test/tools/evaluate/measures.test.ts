import { expect, test } from "vitest";
import { evaluate } from "../../../src/tools/evaluate/evaluate.js";
import { measure } from "../../../src/tools/evaluate/measures.js";
import { inTrecOrder, runLines } from "../../../src/tools/evaluate/run.js";
import { jsonLines, workspace } from "../../ingest/support.js";
import { foreword } from "../../support/cli.js";

const grades = (object) => new Map(Object.entries(object));

test("a graded ranking, worked out from the definitions", () => {
  const ranking = Array.from({ length: 120 }, (_, at) => `d${at + 1}`);
  const scores = measure(ranking, grades({ d1: -1, d2: 1, d3: 0, d5: 3, d11: 2, d101: 1, unfound: 2 }));
  const gain = 1 / Math.log2(3) + 3 / Math.log2(6);
  const idealGain = 3 + 2 / Math.log2(3) + 2 / Math.log2(4) + 1 / Math.log2(5) + 1 / Math.log2(6);
  const map = (1 / 2 + 2 / 5 + 3 / 11 + 4 / 101) / 5;
  const expected = { "ndcg@10": gain / idealGain, map, "p@10": 0.2, mrr: 0.5, "recall@100": 0.6 };
  for (const [name, value] of Object.entries(expected)) expect(scores[name], name).toBeCloseTo(value, 10);
});

test("ties, also those of 32-bit scores, go to the greater id in byte order", () => {
  const hits = Object.entries({ 10: 1, 9: 1, a: 1 + 1e-12, "\uffff": 1, "😀": 1, 0: 2 }).map(([id, score]) => ({
    id,
    score,
  }));
  expect(inTrecOrder(hits).map(({ id }) => id)).toEqual(["0", "😀", "\uffff", "a", "9", "10"]);
});

test("no id can add a column or a line to a run file", () => {
  expect(runLines("t 1", [{ id: "my file\n\x1b", score: 1.5 }], "x")).toEqual(["t%201 Q0 my%20file%0A%1B 1 1.5 x"]);
});

test("the mean counts judged topics that find nothing, and no others", () => {
  const topics = ["001", "2", "3", "unjudged"].map((id) => ({ id, query: id }));
  const qrels = grades({ 1: grades({ a: 1 }), 2: grades({ a: 1 }), 3: grades({ a: 0 }), absent: grades({ a: 1 }) });
  const rank = (query) => (query === "2" ? [] : [{ id: "a", score: 1 }]);
  expect(evaluate(rank, topics, qrels)).toMatchObject({ mean: { map: 1 / 3, mrr: 1 / 3 }, unjudged: 1, missing: 1 });
  expect(() => evaluate(rank, topics.slice(3), qrels)).toThrow(/No topic has any judgements/);
});

test("run and eval take topics as plain words", async () => {
  const space = workspace({
    "c.jsonl": jsonLines({ id: "a", text: "moon sea" }, { id: "b", text: "moon bee" }, { id: "c", text: "moon ant" }),
    topics: '7\t"moon -sea\n',
    qrels: "7 0 b 1\n",
  });
  await space.index("c.jsonl");
  const output = (...args) => foreword(args, { cwd: space.folder }).stdout;
  expect(output("run", "index.db", "topics", "--tag", "t")).toMatch(
    /^7 Q0 a 1 [\d.]+ t\n7 Q0 c 2 [\d.]+ t\n7 Q0 b 3 [\d.]+ t\n$/,
  );
  expect(JSON.parse(output("run", "index.db", "topics", "-n", "1", "--json"))).toEqual([
    { topic: "7", query: '"moon -sea', hits: [{ id: "a", score: expect.any(Number) }] },
  ]);
  const scores = JSON.parse(output("eval", "index.db", "topics", "qrels", "--json"));
  expect(scores).toEqual({ topics: 1, "ndcg@10": 0.5, map: 1 / 3, "p@10": 0.1, mrr: 1 / 3, "recall@100": 1 });
});
