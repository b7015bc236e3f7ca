// One measurement in a process of its own, so that no engine inherits another's compiled code, caches or memory.
// Reads its task as JSON from standard input, and prints the outcome.
import { readFileSync, rmSync, statSync } from "node:fs";
import { readCopies, readCorpus } from "./corpus.mjs";

/** A corpus up to this size is read before the clock starts. A larger one is streamed, and its reading is timed too. */
const PRELOADED_BYTES = 100e6;

const task = JSON.parse(readFileSync(0, "utf8"));
const engine = await (await import(`./engines/${task.engine}.mjs`)).load(task.checkout);

/** Returns a function that gives the time since, by the clock and summed over all threads. */
function stopwatch() {
  const start = performance.now();
  const usage = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(usage);
    return { ms: performance.now() - start, cpuMs: (user + system) / 1000 };
  };
}

async function build({ corpus, copies, path }) {
  rmSync(path, { force: true });
  const stream = copies ? readCopies(corpus, copies) : readCorpus(corpus);
  const documents = copies || statSync(corpus).size > PRELOADED_BYTES ? stream : [...stream];
  const elapsed = stopwatch();
  await engine.build(path, documents);
  return { ...elapsed(), bytes: statSync(path).size };
}

function query({ path, kind, warmUp, timed }) {
  if (engine.lacks?.includes(kind)) return undefined;
  const sinceOpening = stopwatch();
  const run = engine.open(path)[kind];
  run(warmUp[0]);
  const firstMs = sinceOpening().ms;
  for (const words of warmUp) run(words);
  let hits = 0;
  const elapsed = stopwatch();
  const times = timed.map((words) => {
    const start = performance.now();
    hits += run(words).length;
    return performance.now() - start;
  });
  return { firstMs, times, hits, cpuMs: elapsed().cpuMs / timed.length };
}

/** In bytes. maxRSS would also count what the parent held when it forked, which Linux's own figure leaves out. */
function peakMemory() {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const outcome = task.corpus ? await build(task) : query(task);
console.log(JSON.stringify(outcome ? { ...outcome, peakBytes: peakMemory() } : null));
