// Wipes chunks of an index one at a time, and prints what share of the documents `export --salvage` then loses.
//
//   node scripts/stress/salvage.mjs CORPUS.jsonl [CHUNKS [COMMAND]]     COMMAND is the foreword.cjs of another build
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";

const [corpus, most = 40, command = join(import.meta.dirname, "../../dist/cli/foreword.cjs")] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "foreword-salvage-"));
const [sound, wiped] = ["sound.db", "wiped.db"].map((name) => join(folder, name));
const foreword = (...args) => spawnSync(process.execPath, [command, ...args], { maxBuffer: 2 ** 30, encoding: "utf8" });
const salvage = (path) => foreword("export", path, "--salvage").stdout.split("\n").slice(0, -1);
const percent = (share) => `${(100 * share).toFixed(1)}%`;

function withDatabase(path, work) {
  const db = new Database(path);
  const result = work(db);
  db.close();
  return result;
}

try {
  const built = foreword("index", sound, corpus);
  if (built.status !== 0) throw new Error(built.stderr);
  const all = new Set(salvage(sound));
  const ids = withDatabase(sound, (db) => db.prepare("SELECT id FROM chunks").pluck().all());
  const count = Math.min(Number(most), ids.length);
  const losses = Array.from({ length: count }, (_, at) => {
    copyFileSync(sound, wiped);
    const id = ids[Math.floor(((at + 0.5) * ids.length) / count)];
    withDatabase(wiped, (db) => db.prepare("UPDATE chunks SET data = zeroblob(length(data)) WHERE id = ?").run(id));
    const saved = salvage(wiped);
    if (!saved.every((line) => all.has(line))) throw new Error(`Without chunk ${id}, a document came out wrong.`);
    return 1 - saved.length / all.size;
  });
  const mean = losses.reduce((sum, loss) => sum + loss, 0) / count;
  const median = losses.toSorted((a, b) => a - b)[count >> 1];
  console.log(`In the order of the file: ${losses.map(percent).join(" ")}`);
  console.log(`${count} of ${ids.length} chunks: mean ${percent(mean)}, median ${percent(median)}`);
} finally {
  rmSync(folder, { recursive: true });
}
