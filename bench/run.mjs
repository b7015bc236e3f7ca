// Compares Foreword with FTS5, Lucene and MiniSearch, and with gzip, bzip2 and xz. docs/benchmarks.md gives the method.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { formatChart } from "./chart.mjs";
import { measureCorpus } from "./measure.mjs";
import { runScript } from "./processes.mjs";
import { COMPRESSOR_NAMES, ENGINE_NAMES, formatResult } from "./report.mjs";
import { formatScale, measureScale } from "./scale.mjs";
import { publishSummary } from "./summary.mjs";
import { publish } from "./tables.mjs";

const PEERS = [...Object.keys(ENGINE_NAMES).slice(1), ...Object.keys(COMPRESSOR_NAMES)];

function count(text) {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number of 1 or more.");
}

function peers(text) {
  if (text.split(",").every((name) => PEERS.includes(name))) return text.split(",");
  throw new InvalidArgumentError(`Give some of ${PEERS}.`);
}

function checkout(folder) {
  if (existsSync(join(folder, "dist/index.js"))) return resolve(folder);
  throw new InvalidArgumentError('Give the folder of a checkout in which "npm run build" has been run.');
}

const program = new Command("npm run bench --")
  .argument("[corpus...]", "JSON Lines files, or some of kjv, linux, gcide, code and tree (default: the first four)")
  .option("--queries <number>", "timed queries of each kind; a tenth as many have common words", count, 1000)
  .option("--warm-up <number>", "untimed queries before them (default: half as many)", count)
  .option("--builds <number>", "builds and exports to take the median of (default: 5, and 1 above 100 MB)", count)
  .option("--skip <names>", `leave out some of ${PEERS}`, peers, [])
  .option("--against <folder>", "also time building, exporting and hard queries in another checkout", checkout)
  .option("--copies <number>", "measure only Foreword's memory and time, on this many copies of the corpus", count)
  .option("--json <file>", "also write the results as JSON")
  .option("--chart <file>", "also draw sizes and query times as SVG")
  .option("--publish <file>", "also put the main figures into this Markdown file, between their marks")
  .parse();
const options = program.opts();

// Node reads these certificates at every start, which would hide a share of Foreword's own start.
delete process.env.NODE_EXTRA_CA_CERTS;

function pathOf(corpus) {
  if (existsSync(corpus)) return corpus;
  try {
    return runScript("make-corpora.mjs", [corpus]).trim();
  } catch {
    return program.error(`There is no corpus at ${corpus}.`);
  }
}

const corpora = (program.args.length > 0 ? program.args : ["kjv", "linux", "gcide", "code"]).map(pathOf);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
const [measure, format] = options.copies ? [measureScale, formatScale] : [measureCorpus, formatResult];
const results = [];
for (const corpus of corpora) {
  const folder = mkdtempSync(join(tmpdir(), "foreword-bench-"));
  try {
    const result = measure(corpus, folder, options);
    publish("scale", format(result), options.copies && options.publish);
    if (options.publish && !options.copies) publishSummary(result, options.publish);
    results.push(result);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  if (options.json) writeFileSync(options.json, `${JSON.stringify(results, undefined, 2)}\n`);
}
if (options.chart && !options.copies) writeFileSync(options.chart, formatChart(results));
