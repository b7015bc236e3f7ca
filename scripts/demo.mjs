// Indexes the sample corpus, searches it and shows the sizes, printing each command as a user would type it.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const cli = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).bin.foreword;

function foreword(...args) {
  console.log(`\n$ foreword ${args.map((arg) => (/["<*]/.test(arg) ? `'${arg}'` : arg)).join(" ")}`);
  const { status } = spawnSync(process.execPath, [cli, ...args], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

// The fields of an index are fixed when it is created, and an earlier run may have had others.
rmSync(join(root, "almanac.db"), { force: true });
foreword("index", "almanac.db", "data/almanac", "data/chandlery.jsonl", "--field", "brand:2", "--field", "tags");
foreword("search", "almanac.db", "moon", "tides", "-n", "3");
foreword("search", "almanac.db", '"open sea"', "navig*", "-n", "2");
foreword("search", "almanac.db", "tags:night", "--where", "price<100", "--sort", "-price", "-n", "2");
foreword("facets", "almanac.db", "category", "brand");
foreword("stats", "almanac.db");
console.log(`
This sample is too small to compress: SQLite's smallest file is already larger than it. The README has a run on a larger
text. To go on with this one:

  npm run foreword -- search almanac.db lighthouse fog
  npm run foreword -- serve almanac.db`);
