// Prints how long writes hold up the event loop:  node scripts/stress/stalls.mjs CORPUS.jsonl
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Index } from "../../dist/index.js";

const SCHEDULE = "/proc/thread-self/schedstat";
const hasThreadTime = existsSync(SCHEDULE);
/** This thread's own time where Linux gives it, so that a busy machine does not count. */
const now = () => (hasThreadTime ? Number.parseInt(readFileSync(SCHEDULE, "utf8"), 10) / 1e6 : performance.now());

async function report(name, write) {
  const stalls = [];
  let last = now();
  const timer = setInterval(() => {
    stalls.push(now() - last);
    last = now();
  });
  await write();
  await setTimeout(2);
  clearInterval(timer);
  const longest = stalls.sort((a, b) => b - a).slice(0, 8);
  console.log(`${name}: ${longest.map(Math.round).join(", ")}`);
}

const lines = readFileSync(process.argv[2], "utf8").trimEnd().split("\n");
const documents = lines.map((line) => JSON.parse(line));
const folder = mkdtempSync(join(tmpdir(), "foreword-stalls-"));
const [index, merged] = ["stalls.db", "merged.db"].map((name) => Index.open(join(folder, name), { create: true }));
try {
  console.log(`The longest stalls, in milliseconds ${hasThreadTime ? "of the main thread's CPU" : "by the clock"}`);
  await report("one add of everything", () => index.add(documents));
  await report("100 single adds", async () => {
    for (const document of documents.slice(0, 100)) await index.add([document]);
  });
  await report("replacing everything", () => index.add(documents.values()));
  await report("compact", () => index.compact());
  await report("merge", () => merged.merge([join(folder, "stalls.db")]));
} finally {
  index.close();
  merged.close();
  rmSync(folder, { recursive: true });
}
