// One measurement in a process of its own, so that no engine inherits another's compiled code, caches or memory.
// Reads its task as JSON from standard input, and prints the outcome.
import { readFileSync, rmSync, statSync } from "node:fs";
import { readCorpus } from "./corpus.mjs";

/** A corpus up to this size is read before the clock starts. A larger one is streamed, and its reading is timed too. */
const PRELOADED_BYTES = 100e6;

const task = JSON.parse(readFileSync(0, "utf8"));
const engine = await import(`./engines/${task.engine}.mjs`);

async function build({ corpus, path }) {
  rmSync(path, { force: true });
  const documents = statSync(corpus).size <= PRELOADED_BYTES ? [...readCorpus(corpus)] : readCorpus(corpus);
  const start = performance.now();
  await engine.build(path, documents);
  return { ms: performance.now() - start, bytes: statSync(path).size };
}

function query({ path, kind, warmUp, timed }) {
  if (engine.lacks?.includes(kind)) return undefined;
  const opening = performance.now();
  const run = engine.open(path)[kind];
  run(warmUp[0]);
  const firstMs = performance.now() - opening;
  for (const words of warmUp) run(words);
  let hits = 0;
  const times = timed.map((words) => {
    const start = performance.now();
    hits += run(words).length;
    return performance.now() - start;
  });
  return { firstMs, times, hits };
}

/** In bytes. maxRSS would also count what the parent held when it forked, which Linux's own figure leaves out. */
function peakMemory() {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const outcome = task.corpus ? await build(task) : query(task);
console.log(JSON.stringify(outcome ? { ...outcome, peakBytes: peakMemory() } : null));
