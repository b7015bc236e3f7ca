// Compares Foreword with FTS5 and MiniSearch, and with gzip, bzip2 and xz. docs/benchmarks.md gives the method.
import { execFileSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../dist/cli/arguments.js";
import { formatChart } from "./chart.mjs";
import { readCorpus } from "./corpus.mjs";
import { measureCommands, measureCompressor, median } from "./processes.mjs";
import { drawQueries } from "./queries.mjs";
import { COMPRESSOR_NAMES, ENGINE_NAMES, formatResult, KINDS } from "./report.mjs";

/** Above this, MiniSearch's JSON outgrows a string, and everything is measured once. */
const LARGE_TEXT_BYTES = 100e6;
const REPEATS = 5;
const COLD_RUNS = 21;

const program = new Command("npm run bench --")
  .argument("[corpus...]", "JSON Lines files (default: kjv, linux and gcide, fetched into corpora/)")
  .option("--queries <number>", "timed queries of each kind; a tenth as many have common words", wholeNumber(1), 1000)
  .option("--skip <names>", "leave out some of fts5,minisearch,gzip,bzip2,xz", (names) => names.split(","), [])
  .option("--json <file>", "also write the results as JSON")
  .option("--chart <file>", "also draw sizes and query times as SVG")
  .parse();
const options = program.opts();

const script = (name, args, more) =>
  execFileSync(process.execPath, [join(import.meta.dirname, name), ...args], { encoding: "utf8", ...more });
const trial = (task) => JSON.parse(script("trial.mjs", [], { input: JSON.stringify(task) }));
const note = (message) => process.stderr.write(`${message}\n`);

function writeBareText(corpus, path) {
  const file = openSync(path, "w");
  const totals = { documents: 0, textBytes: 0 };
  for (const { text } of readCorpus(corpus)) {
    writeFileSync(file, text);
    totals.documents++;
    totals.textBytes += Buffer.byteLength(text);
  }
  closeSync(file);
  return totals;
}

function summarise({ times, ...rest }) {
  const sorted = times.toSorted((a, b) => a - b);
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  return { mean, median: median(times), p99: sorted[Math.ceil(0.99 * sorted.length) - 1], ...rest };
}

/** The engines take turns at each task, so that a machine whose speed drifts treats them alike. */
function measureEngines(engines, corpus, folder, queries, repeats) {
  const results = Object.fromEntries(
    engines.map((engine) => [engine, { builds: [], queries: { content: {}, common: {} } }]),
  );
  for (let round = 0; round < repeats; round++) {
    for (const engine of engines.filter((name) => round === 0 || name !== "minisearch")) {
      results[engine].builds.push(trial({ engine, corpus, path: join(folder, engine) }));
    }
  }
  for (const set of ["content", "common"]) {
    for (const kind of Object.keys(KINDS)) {
      for (const engine of engines) {
        const outcome = trial({ engine, path: join(folder, engine), kind, ...queries[set] });
        if (outcome) results[engine].queries[set][kind] = summarise(outcome);
      }
    }
  }
  for (const result of Object.values(results))
    result.build = { ...result.builds[0], ms: median(result.builds.map(({ ms }) => ms)) };
  return results;
}

function measureCorpus(corpus, folder) {
  const textPath = join(folder, "text");
  const result = { name: basename(corpus, ".jsonl"), ...writeBareText(corpus, textPath), engines: {}, compressors: {} };
  const large = result.textBytes > LARGE_TEXT_BYTES;
  const repeats = large ? 1 : REPEATS;
  const sizes = { content: options.queries, common: Math.ceil(options.queries / 10), cold: COLD_RUNS };
  const queries = drawQueries(corpus, result.textBytes, sizes);
  const chosen = (names) =>
    Object.keys(names).filter((name) => !options.skip.includes(name) && !(large && name === "minisearch"));
  note(`${result.name}: ${chosen(ENGINE_NAMES).join(", ")}`);
  result.engines = measureEngines(chosen(ENGINE_NAMES), corpus, folder, queries, repeats);
  if (result.engines.foreword) result.commands = measureCommands(join(folder, "foreword"), queries, repeats);
  for (const name of chosen(COMPRESSOR_NAMES)) {
    note(`${result.name}: ${name}`);
    const outcome = measureCompressor(name, textPath, repeats);
    if (outcome) result.compressors[name] = outcome;
    else note(`${name} is not installed, and is left out.`);
  }
  return result;
}

const corpora = program.args.length > 0 ? program.args : script("make-corpora.mjs", []).trim().split("\n");
for (const corpus of corpora) if (!existsSync(corpus)) program.error(`There is no corpus at ${corpus}.`);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
const results = corpora.map((corpus) => {
  const folder = mkdtempSync(join(tmpdir(), "foreword-bench-"));
  try {
    const result = measureCorpus(corpus, folder);
    console.log(formatResult(result));
    return result;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
if (options.json) writeFileSync(options.json, `${JSON.stringify(results, undefined, 2)}\n`);
if (options.chart) writeFileSync(options.chart, formatChart(results));
