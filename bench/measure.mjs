// All the measurements of one corpus.
import { basename, join } from "node:path";
import { writeBareText } from "./corpus.mjs";
import { luceneTrials } from "./engines/lucene.mjs";
import { manifestOf, measureColdStarts, measureCompressor, note, ROOT, timeCommand, trial } from "./processes.mjs";
import { drawQueries } from "./queries.mjs";
import { COMPRESSOR_NAMES, ENGINE_NAMES, KINDS } from "./report.mjs";
import { mean, median } from "./tables.mjs";

/** Above this, MiniSearch's JSON outgrows a string, and everything is built once. */
const LARGE_TEXT_BYTES = 100e6;
const BUILDS = 5;
const HARD_RUNS = 3;
/** Of Foreword and FTS5, whose ratio is reported. A run on a small corpus is so short that one stall moves its mean. */
const QUERY_RUNS = 3;

/** By corpus, arguments of `foreword search` that make it read much of the index. */
const HARD_QUERIES = {
  tree: [["--count", "spin_lock_irqsave"], ['"struct int if void"'], ["schedular~"]],
};

export function measureCorpus(corpus, folder, options) {
  const name = basename(corpus, ".jsonl");
  const text = writeBareText(corpus, folder);
  const isLarge = text.textBytes > LARGE_TEXT_BYTES;
  const builds = options.builds ?? (isLarge ? 1 : BUILDS);
  const skipped = [...options.skip, ...(isLarge ? ["minisearch"] : [])];
  const chosen = (names) => Object.keys(names).filter((each) => !skipped.includes(each));
  const queries = drawQueries(corpus, text.textBytes, options);

  const checkouts = { foreword: ROOT, ...(options.against && { other: options.against }) };
  const trials = {};
  for (const engine of new Set([...Object.keys(checkouts), ...chosen(ENGINE_NAMES)])) {
    const own = { engine: checkouts[engine] ? "foreword" : engine, checkout: checkouts[engine] };
    const run = engine === "lucene" ? luceneTrials(folder, text) : (task) => trial({ ...task, ...own });
    if (run) trials[engine] = (task) => run({ ...task, path: join(folder, engine) });
  }

  note(`${name}: building`);
  const engines = inTurns(trials, builds, (run, engine, round) =>
    round === 0 || engine !== "minisearch" ? run({ corpus }) : undefined,
  );
  const command = (checkout, engine, verb, ...args) =>
    timeCommand(checkout, [verb, join(folder, engine), ...args], folder);
  const exports = inTurns(checkouts, builds, (checkout, engine) => command(checkout, engine, "export"));
  for (const engine of Object.keys(checkouts)) engines[engine].exportMs = exports[engine].ms;
  if (options.against) engines.other.name = `Foreword ${manifestOf(options.against).version}`;

  note(`${name}: searching`);
  for (const engine of chosen(ENGINE_NAMES).filter((each) => trials[each])) engines[engine].queries = {};
  measureQueries(trials, queries, engines, isLarge ? 1 : QUERY_RUNS);
  const hard = (HARD_QUERIES[name] ?? []).map((args) => ({
    args,
    ...inTurns(checkouts, HARD_RUNS, (checkout, engine) => command(checkout, engine, "search", ...args)),
  }));
  const coldStarts = measureColdStarts(join(folder, "foreword"), queries, folder, options.against);

  const compressors = {};
  for (const program of chosen(COMPRESSOR_NAMES)) {
    note(`${name}: ${program}`);
    const outcome = measureCompressor(program, text.textPath, builds);
    if (outcome) compressors[program] = outcome;
    else note(`${program} is not installed, and is left out.`);
  }
  return { name, documents: text.documents, textBytes: text.textBytes, engines, compressors, hard, coldStarts };
}

/**
 * For each contender, its run of median time. They take turns, so that a machine whose speed drifts treats them alike.
 * `measure` may return undefined to sit a round out.
 */
function inTurns(contenders, rounds, measure) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) runs[name].push(measure(contender, name, round));
  }
  const middle = (all) => {
    const made = all.filter(Boolean);
    return made.find(({ ms }) => ms === median(made.map((run) => run.ms)));
  };
  return Object.fromEntries(Object.entries(runs).map(([name, all]) => [name, middle(all)]));
}

function measureQueries(trials, queries, engines, runs) {
  const searching = Object.fromEntries(Object.entries(trials).filter(([engine]) => engines[engine].queries));
  for (const set of ["content", "common"]) {
    for (const kind of Object.keys(KINDS)) {
      const outcomes = inTurns(searching, set === "content" ? runs : 1, (run, engine, round) => {
        const outcome =
          round === 0 || ["foreword", "fts5"].includes(engine) ? run({ kind, ...queries[set] }) : undefined;
        return outcome && { ...outcome, ms: mean(outcome.times) };
      });
      for (const [engine, outcome] of Object.entries(outcomes)) {
        if (!outcome) continue;
        const { times, ms, ...rest } = outcome;
        const p99 = times.toSorted((a, b) => a - b)[Math.ceil(0.99 * times.length) - 1];
        const results = engines[engine].queries;
        results[set] = { ...results[set], [kind]: { mean: ms, median: median(times), p99, ...rest } };
      }
    }
  }
}
