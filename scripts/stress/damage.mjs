// A damaged copy must give the sound one's answer or say that it is damaged. If it says so, `check` must too, and
// whatever salvage recovers must be exact. Rewriting a copy must not give wrong text a good checksum.
import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Index } from "../../dist/index.js";
import { exportDocuments } from "../../dist/store/export/export.js";
import { Store } from "../../dist/store/store.js";
import { QUESTIONS } from "./questions.mjs";
import { madeUpDocument, OPTIONS, RELEASED_INDEX, seededRandom } from "./writes.mjs";

const [folder, copies] = [process.argv[2], Number(process.argv[3])];
const path = join(folder, "damaged.db");
const random = seededRandom(-2);
const PAGE = 4096;
const COPIES_PER_COMPACT = 11;

function change(bytes, at, length, replace) {
  const copy = Buffer.from(bytes);
  for (let place = at; place < Math.min(at + length, copy.length); place++) copy[place] = replace(copy[place], place);
  return copy;
}

const flip = (byte) => byte ^ (1 << random(8));
const anyPage = (bytes) => PAGE * random(bytes.length / PAGE);
/** The file's header, the schema, or the start of a page. */
const inStructure = (bytes) => [random(120), PAGE - 1 - random(400), anyPage(bytes) + random(48)][random(3)];
const HARMS = {
  "a flipped bit": (bytes) => change(bytes, random(bytes.length), 1, flip),
  "a flipped bit in SQLite's structure": (bytes) => change(bytes, inStructure(bytes), 1, flip),
  "up to 600 random bytes": (bytes) => change(bytes, random(bytes.length), 1 + random(600), () => random(256)),
  "a page of zeros": (bytes) => change(bytes, anyPage(bytes), PAGE, () => 0),
  "a page written over another": (bytes) => {
    const from = anyPage(bytes);
    return change(bytes, anyPage(bytes), PAGE, (_, place) => bytes[from + (place % PAGE)]);
  },
  "a missing end": (bytes) => bytes.subarray(0, random(bytes.length)),
};

const REFUSED = Symbol("refused");

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error.name !== "ForewordError" || !/damaged/.test(error.message)) throw error;
    return REFUSED;
  }
}

/** Any error of Foreword's will do here: one flipped bit makes SQLite take the file for read-only. */
async function compact() {
  let index;
  try {
    index = Index.open(path);
    await index.compact();
  } catch (error) {
    if (error.name !== "ForewordError") throw error;
  } finally {
    index?.close();
  }
}

function askAll() {
  const index = unlessRefused(() => Index.open(path));
  if (index === REFUSED) return QUESTIONS.map(() => REFUSED);
  const answers = QUESTIONS.map(([, question]) => unlessRefused(() => JSON.stringify(question(index))));
  if (answers.includes(REFUSED))
    assert.notEqual(
      unlessRefused(() => index.check().ok),
      true,
    );
  index.close();
  return answers;
}

function salvage() {
  const store = Store.open(path, { salvage: true });
  try {
    return Array.from(
      exportDocuments(store, () => {}),
      ({ origin: _, ...document }) => JSON.stringify(document),
    );
  } finally {
    store.close();
  }
}

function soundFile(bytes) {
  writeFileSync(path, bytes);
  const answers = askAll();
  assert(!answers.includes(REFUSED));
  return { bytes, answers, documents: new Set(salvage()) };
}

/** With fields, synonyms, two segments and a deleted document. */
async function buildIndex() {
  const index = Index.open(path, OPTIONS);
  const documents = Array.from({ length: 260 }, (_, at) => madeUpDocument(`d${at}`, random));
  await index.add(documents.slice(0, -3));
  await index.add(documents.slice(-4));
  await index.setSynonyms([["w90", "w91"]]);
  assert.equal(index.stats().segments, 2);
  index.close();
  return readFileSync(path);
}

const current = soundFile(await buildIndex());
const released = soundFile(readFileSync(RELEASED_INDEX));
const harms = Object.entries(HARMS);
const tally = new Map(harms.map(([name]) => [name, { copies: 0, right: 0, refused: 0 }]));
for (let copy = 0; copy < copies; copy++) {
  const sound = random(5) === 0 ? released : current;
  const [name, harm] = harms[copy % harms.length];
  // A flipped bit can put a file in WAL mode.
  for (const suffix of ["-wal", "-shm"]) rmSync(path + suffix, { force: true });
  writeFileSync(path, harm(sound.bytes));
  const answers = askAll();
  answers.forEach((answer, at) => {
    assert(answer === REFUSED || answer === sound.answers[at], `copy ${copy}, ${name}: ${QUESTIONS[at][0]} is wrong`);
  });
  const isRefused = answers.includes(REFUSED);
  const saved = isRefused ? unlessRefused(salvage) : [];
  assert(saved === REFUSED || saved.every((line) => sound.documents.has(line)), `copy ${copy}, ${name}: bad salvage`);
  if (copy % COPIES_PER_COMPACT === 0) {
    await compact();
    const exported = askAll().at(-1);
    assert(
      exported === REFUSED || exported === sound.answers.at(-1),
      `copy ${copy}, ${name}: compact changed the text`,
    );
  }
  tally.get(name).copies++;
  tally.get(name)[isRefused ? "refused" : "right"]++;
}
console.log(`${copies} damaged copies: no answer was wrong.\n`);
console.log("| damage | copies | all answers right | reported as damaged |\n|---|--:|--:|--:|");
for (const [name, counts] of tally) console.log(`| ${[name, ...Object.values(counts)].join(" | ")} |`);
