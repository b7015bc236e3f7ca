// Kills writers and damages copies of an index, and checks that every answer is right or an error.
//
//   node scripts/stress.mjs [KILLS [COPIES]]      1,000 and 10,000 by default; SEED=n tries other cases
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const [kills = "1000", copies = "10000"] = process.argv.slice(2);
if (![kills, copies].every((count) => /^\d+$/.test(count))) {
  console.error("Usage: node scripts/stress.mjs [KILLS [COPIES]]");
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "foreword-stress-"));
/** An index of format 1 lacks the keys that the checks filter by, and says so. */
const QUIET = { execArgv: ["--no-warnings"] };
const run = (name, count) => once(fork(join(import.meta.dirname, "stress", name), [folder, count], QUIET), "exit");
const start = Date.now();
const outcomes = await Promise.all([run("kills.mjs", kills), run("damage.mjs", copies)]);
console.log(`\nNode ${process.version}, ${Math.round((Date.now() - start) / 1000)} s.`);
if (outcomes.every(([status]) => status === 0)) rmSync(folder, { recursive: true });
else {
  console.error(`FAILED. The files are in ${folder}.`);
  process.exitCode = 1;
}
