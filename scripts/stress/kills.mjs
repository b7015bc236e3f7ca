// After each kill -9 the index must be sound, and hold every reported write and all or none of the next.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, rmSync, watch } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { Index } from "../../dist/index.js";
import { applyToMap, OPTIONS, RELEASED_INDEX, SEED, seededRandom, writeNumbered } from "./writes.mjs";

const [folder, kills] = [process.argv[2], Number(process.argv[3])];
const path = join(folder, "killed.db");
const journal = `${path}-journal`;
const random = seededRandom(-1);
const KILLS_PER_INDEX = 10;

function startWriter() {
  // It lives too briefly for the optimizing compiler to pay.
  const child = spawn(process.execPath, ["--no-opt", join(import.meta.dirname, "writer.mjs")], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { SEED },
  });
  const writer = { child, printed: "", ready: once(child.stdout, "data"), closed: once(child, "close") };
  child.stdout.on("data", (text) => {
    writer.printed += text;
  });
  return writer;
}

/** A commit is a small part of a write, so half of the kills follow a change to the file or its journal. */
async function waitToKill({ child }) {
  for (let reports = random(2); reports > 0; reports--) await once(child.stdout, "data");
  if (random(2) === 0) return setTimeout(random(40));
  let changes = 1 + random(40);
  return new Promise((resolve) => {
    const watcher = watch(
      folder,
      (_, name) => name?.startsWith("killed") && --changes === 0 && resolve(watcher.close()),
    );
  });
}

function checkAnswers(index, documents) {
  assert.deepEqual(index.check().problems, []);
  const expected = documents.filter(({ title, text }) => /\bw7\b/.test(`${title} ${text}`)).map(({ id }) => id);
  const found = index.search("w7", { limit: 1000 }).map(({ id }) => id);
  assert.deepEqual(found.sort(), expected.sort());
  assert.equal(index.count(null, { where: { tag: "t3" } }), documents.filter(({ meta }) => meta?.tag === "t3").length);
}

/** With no file, so that creation is interrupted too, or with one of format 1, so that its upgrade is. */
function startAnew(isReleased) {
  for (const file of [path, journal]) rmSync(file, { force: true });
  if (!isReleased) return { options: OPTIONS, model: new Map() };
  copyFileSync(RELEASED_INDEX, path);
  const index = Index.open(path);
  const model = applyToMap(new Map(), { add: [...index.documents()] });
  index.close();
  return { options: {}, model };
}

const tally = { commits: 0, journals: 0, unreported: 0 };
let options;
let model;
let next = 0;
let waiting = kills > 0 ? startWriter() : undefined;
process.on("exit", () => waiting?.child.kill("SIGKILL"));
for (let kill = 0; kill < kills; kill++) {
  const writer = waiting;
  await Promise.race([writer.ready, writer.closed]);
  // The next one loads while this one works.
  waiting = kill + 1 < kills ? startWriter() : undefined;
  if (kill % KILLS_PER_INDEX === 0) ({ options, model } = startAnew(random(5) === 0));
  const waited = waitToKill(writer);
  writer.child.stdin.end(JSON.stringify([path, options, next]));
  await Promise.race([waited, writer.closed]);
  writer.child.kill("SIGKILL");
  assert.deepEqual(await writer.closed, [null, "SIGKILL"]);

  for (const number of writer.printed.match(/\d+/g) ?? []) {
    assert.equal(Number(number), next);
    applyToMap(model, writeNumbered(next++));
    tally.commits++;
  }
  if (existsSync(journal)) tally.journals++;
  const index = Index.open(path, options);
  const documents = [...index.documents()];
  const interrupted = writeNumbered(next++);
  if (!isDeepStrictEqual(documents, [...model.values()])) {
    assert.deepEqual(documents, [...applyToMap(model, interrupted).values()], `kill ${kill}`);
    tally.unreported++;
  }
  checkAnswers(index, documents);
  index.close();
}
console.log(
  `${kills} kills: none of ${tally.commits} reported commits was lost, and no answer was wrong. ` +
    `${tally.journals} kills left a journal, and ${tally.unreported} came between a commit and its report.`,
);
