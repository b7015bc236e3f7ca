// Prints nDCG@10 for Foreword's rankings and for FTS5. docs/benchmarks.md gives the method.
//
//   node bench/relevance.mjs FOLDER      FOLDER has a folder for each test collection
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { Command } from "commander";
import { Index } from "../dist/index.js";
import { evaluate } from "../dist/tools/evaluate/evaluate.js";
import { readQrels } from "../dist/tools/evaluate/qrels.js";
import { readTopics } from "../dist/tools/evaluate/topics.js";
import { publish, table } from "./tables.mjs";

/** More than the 10 that are scored, so that ties at the tenth place are broken by the same rule for all. */
const DEPTH = 20;
const FILES = { documents: /^(corpus|doc)/, topics: /^(quer|topic)/, judgements: /^qrels/ };
const RANKINGS = {
  'Foreword, `ranking: "bm25"`': { ranking: "bm25" },
  Foreword: {},
  "Foreword, `expand: true`": { expand: true },
};

const program = new Command("node bench/relevance.mjs")
  .argument("<folder>", "has a folder for each collection, with files named corpus*, queries* and qrels*")
  .option("--publish <file>", "also put the table into this Markdown file")
  .parse();

function filesOf(folder) {
  const names = readdirSync(folder);
  return Object.values(FILES).map((pattern) => {
    const name = names.find((each) => pattern.test(each));
    return name ? join(folder, name) : program.error(`${folder} has no file whose name matches ${pattern}.`);
  });
}

/** FTS5 gets the documents as Foreword read them. */
function fts5Ranker(index) {
  const db = new Database(":memory:");
  db.exec("CREATE VIRTUAL TABLE documents USING fts5(id UNINDEXED, title, text, tokenize = 'porter unicode61')");
  const insert = db.prepare("INSERT INTO documents VALUES (?, ?, ?)");
  db.transaction(() => {
    for (const { id, title = "", text } of index.documents()) insert.run(id, title, text);
  })();
  const top = db.prepare(
    `SELECT id, -rank AS score FROM documents WHERE documents MATCH ? ORDER BY rank LIMIT ${DEPTH}`,
  );
  return (query) => top.all((query.match(/[\p{L}\p{N}]+/gu) ?? [""]).map((word) => `"${word}"`).join(" OR "));
}

/** The nDCG@10 of FTS5, and then of each of RANKINGS. */
async function scoreCollection(folder, scratch) {
  const [documents, topicFile, judgementFile] = filesOf(folder);
  const index = Index.open(join(mkdtempSync(join(scratch, "index-")), "index.db"), { create: true });
  await index.addFiles([documents]);
  const topics = await readTopics(topicFile);
  const judgements = await readQrels(judgementFile);
  const rankers = Object.values(RANKINGS).map(
    (options) => (query) => index.search(query, { plain: true, snippets: false, limit: DEPTH, ...options }),
  );
  const scores = [fts5Ranker(index), ...rankers].map((rank) => evaluate(rank, topics, judgements).mean["ndcg@10"]);
  index.close();
  return scores;
}

const [root] = program.args;
const collections = readdirSync(root, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);
if (collections.length === 0) program.error(`${root} has no folders.`);
const scratch = mkdtempSync(join(tmpdir(), "foreword-relevance-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const columns = [];
for (const name of collections) columns.push(await scoreCollection(join(root, name), scratch));

const meanOf = (row) => columns.reduce((sum, scores) => sum + scores[row], 0) / columns.length;
const rows = ["FTS5", ...Object.keys(RANKINGS)].map((name, row) => {
  const gain = 100 * (meanOf(row) / meanOf(0) - 1);
  const figures = [...columns.map((scores) => scores[row]), meanOf(row)].map((score) => score.toFixed(4));
  return [name, ...figures, row === 0 ? "" : `${gain >= 0 ? "+" : ""}${gain.toFixed(1)}%`];
});
publish("relevance", table(["nDCG@10", ...collections, "mean", "against FTS5"], rows), program.opts().publish);
