// Times quick searches while slow ones run, against a `foreword serve` that it starts on loopback and then stops.
// node bench/load.mjs INDEX [--seconds 5] [--command path/to/another/foreword.cjs] [--publish docs/benchmarks.md]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { manifestOf, ROOT } from "./processes.mjs";
import { publish, table } from "./tables.mjs";

/** Quick searches a second, and slow clients. The last is meant to be beyond a large index's capacity. */
const TRIALS = [
  [40, 0],
  [40, 1],
  [40, 4],
  [40, 32],
  [400, 0],
];
const MOST_SECONDS = 60;
const WARM_UP_SEARCHES = 200;
/** Linux gives CPU time in hundredths of a second. */
const TICK_MS = 10;

const ownCommand = join(ROOT, manifestOf(ROOT).bin.foreword);
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "5" },
    command: { type: "string", default: ownCommand },
    publish: { type: "string" },
  },
});
const seconds = Number(values.seconds);
if (positionals.length !== 1 || !(seconds > 0 && seconds <= MOST_SECONDS)) {
  console.error(`Usage: node bench/load.mjs INDEX [--seconds 1..${MOST_SECONDS}] [--command FILE] [--publish FILE]`);
  process.exit(2);
}

const serve = [values.command, "serve", positionals[0], "--host", "127.0.0.1", "--port", "0"];
const server = spawn(process.execPath, serve, { stdio: ["ignore", "pipe", "inherit"] });
const [url] = await Promise.race([once(createInterface(server.stdout), "line"), once(server, "close").then(() => [])]);
if (!url) process.exit(1);

async function ask(route, parameters, signal) {
  const response = await fetch(`${url}api/${route}?${new URLSearchParams(parameters)}`, { signal });
  return { ok: response.ok, body: await response.json() };
}

async function timed(work) {
  const start = performance.now();
  return [await work(), performance.now() - start];
}

/** Undefined where there is no /proc. */
function usage() {
  if (!existsSync(`/proc/${server.pid}`)) return undefined;
  const [user, system] = readFileSync(`/proc/${server.pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11);
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"));
  return { cpuMs: TICK_MS * (Number(user) + Number(system)), peakMegabytes: Math.round(kilobytes * 0.001024) };
}

/** A phrase of common words that occurs nowhere is the slowest kind: every passage that has them is decoded. */
async function chooseQueries() {
  const words = (await ask("terms", { limit: 1000 })).body.terms.map(({ word }) => word.toLowerCase());
  const [first, ...common] = words.slice(0, 21);
  const slow = common.map((word) => `"${first} ${word} ${word} ${word} ${first} ${first}"`).join(" ");
  const rarer = words.slice(words.length / 2);
  return { slow, quick: (number) => `${rarer[number % rarer.length]} ${rarer[(7 * number + 3) % rarer.length]}` };
}

/** Asks again as soon as it has an answer, and leaves in the middle of a request. */
async function slowClient(q, signal, outcomes) {
  while (!signal.aborted) {
    const answer = await ask("search", { q }, signal).catch((error) => {
      if (!signal.aborted) throw error;
    });
    if (answer) outcomes.push(answer.ok);
  }
}

/** They are sent by the clock, answered or not, so a stall counts against every search that it holds up. */
async function quickSearches(queries, everyMs) {
  const search = (q) => timed(() => ask("search", { q })).then(([{ ok }, ms]) => ({ ok, ms }));
  const searches = [];
  const start = performance.now();
  for (let number = 0; number < (1000 * seconds) / everyMs; number++) {
    searches.push(search(queries.quick(number)));
    await setTimeout(Math.max(0, start + (number + 1) * everyMs - performance.now()));
  }
  return searches;
}

async function trial(queries, rate, clients) {
  const [leaving, slowOutcomes] = [new AbortController(), []];
  const slow = Array.from({ length: clients }, () =>
    slowClient(queries.slow, AbortSignal.any([leaving.signal]), slowOutcomes),
  );
  const sent = await quickSearches(queries, 1000 / rate);
  leaving.abort();
  const before = usage();
  const [quick] = await Promise.all([Promise.all(sent), setTimeout(1000), ...slow]);
  const after = usage();
  const times = quick.map(({ ms }) => ms).sort((a, b) => a - b);
  const percentile = (share) => Number(times[Math.ceil(share * times.length) - 1].toFixed(1));
  return {
    "searches a second": rate,
    "slow clients": clients,
    "quick: median ms": percentile(0.5),
    "95% ms": percentile(0.95),
    "worst ms": percentile(1),
    refused: quick.filter(({ ok }) => !ok).length,
    "slow: answered": slowOutcomes.filter(Boolean).length,
    "slow: refused": slowOutcomes.filter((ok) => !ok).length,
    "CPU ms after they left": after && after.cpuMs - before.cpuMs,
    "peak MB": after?.peakMegabytes,
  };
}

try {
  const [queries, termsMs] = await timed(chooseQueries);
  for (let number = 0; number < WARM_UP_SEARCHES; number++) await ask("search", { q: queries.quick(number) });
  const [, slowMs] = await timed(() => ask("search", { q: queries.slow }));
  const alone = `A slow search alone takes ${Math.round(slowMs)} ms, and the first page of terms ${Math.round(termsMs)} ms.`;
  const rows = [];
  for (const [rate, clients] of TRIALS) rows.push(await trial(queries, rate, clients));
  publish("load", `${table(Object.keys(rows[0]), rows.map(Object.values))}\n\n${alone}`, values.publish);
} finally {
  server.kill();
}
