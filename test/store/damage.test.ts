import { readFileSync, writeFileSync } from "node:fs";
import Database from "better-sqlite3";
import fc from "fast-check";
import { expect, it } from "vitest";
import { QUESTIONS } from "../../scripts/stress/questions.mjs";
import { madeUpDocument, OPTIONS } from "../../scripts/stress/writes.mjs";
import { Index } from "../../src/index.js";
import { checkedData, repair, withChecksums } from "../../src/reader/checksum.js";
import { exportDocuments } from "../../src/store/export/export.js";
import { Store } from "../../src/store/store.js";
import { foreword } from "../support/cli.js";
import { indexFile, madeUpDocuments, openIndex, seededRandom } from "../support/indexes.js";

/** Each answer as JSON, or its error's message. They are asked of one index, which must not cache what it half read. */
function ask(path, questions = QUESTIONS) {
  let index;
  const answers = questions.map(([, question]) => {
    try {
      index ??= Index.open(path);
      return JSON.stringify(question(index)) ?? "undefined";
    } catch (error) {
      expect(error.name, error.stack).toBe("ForewordError");
      return { error: error.message };
    }
  });
  index?.close();
  return answers;
}

/** Says whether any read was refused. */
function expectRightOrRefused(path, answers, questions = QUESTIONS) {
  const outcomes = ask(path, questions);
  outcomes.forEach((outcome, at) => {
    if (outcome.error) expect(outcome.error).toMatch(/damaged/);
    else expect(outcome === answers[at], questions[at][0]).toBe(true);
  });
  return outcomes.some((outcome) => outcome.error);
}

async function recordsFile(count, layout) {
  const random = seededRandom(7);
  const documents = Array.from({ length: count }, (_, at) => madeUpDocument(`d${at}`, random));
  const path = await indexFile(documents, { ...OPTIONS, layout });
  const index = Index.open(path);
  await index.setSynonyms([["w90", "w91"]]);
  index.close();
  return path;
}

function salvage(path) {
  const store = Store.open(path, { salvage: true });
  let lost = 0;
  const documents = [...exportDocuments(store, ({ count }) => (lost += count))];
  store.close();
  return { documents, lost };
}

it("asks every public read", () => {
  const others = "constructor add addFiles update remove setSynonyms compact merge check close store discardIfUnused";
  const names = [...others.split(" "), ...QUESTIONS.map(([name]) => name)];
  expect(Object.getOwnPropertyNames(Index.prototype).filter((name) => !names.includes(name))).toEqual([]);
});

it("gives no other answer, even when asked again, whichever chunk has a flipped bit", async () => {
  const path = await recordsFile(1500);
  const sound = readFileSync(path);
  const quick = QUESTIONS.filter(([name]) => name !== "documents");
  const twice = [...quick, ...quick];
  const answers = ask(path, twice);
  const db = new Database(path);
  const chunks = db.prepare("SELECT count(*) FROM chunks").pluck().get();
  db.close();
  let refused = 0;
  for (let chunk = 0; chunk < chunks; chunk++) {
    writeFileSync(path, sound);
    changeChunk(path, chunk, (data) => data.fill(data[9] ^ 1, 9, 10));
    if (expectRightOrRefused(path, answers, twice)) refused++;
  }
  expect(refused).toBeGreaterThan(chunks / 2);
});

it("answers rightly or says that it is damaged, whatever bit flips and wherever the file ends", async () => {
  const path = await recordsFile(210, { segmentWords: 12_000 });
  const sound = readFileSync(path);
  const answers = ask(path);
  const random = seededRandom(3);
  const flipped = (at) => Buffer.from(sound).fill(sound[at] ^ (1 << random(8)), at, at + 1);
  // Half of the flips go where SQLite keeps its own structure: the file's header, the schema, and the pages' ends.
  const structure = () => [random(120), 4095 - random(400), 4096 * random(sound.length / 4096) + random(48)][random(3)];
  let refused = 0;
  for (let run = 0; run < Number(process.env.RUNS ?? 120); run++) {
    const truncated = run % 10 === 0;
    writeFileSync(
      path,
      truncated ? sound.subarray(0, random(sound.length)) : flipped(run % 2 ? structure() : random(sound.length)),
    );
    if (!expectRightOrRefused(path, answers)) continue;
    refused++;
    expect(ask(path, [["check", (index) => index.check().ok]])).not.toEqual(["true"]);
  }
  expect(refused).toBeGreaterThan(30);
});

it("mends up to four neighbouring bytes, and nothing it cannot be sure of", () => {
  const data = fc.uint8Array({ minLength: 40, maxLength: 300 });
  fc.assert(
    fc.property(data, fc.nat(), fc.integer({ min: 1, max: 2 ** 31 - 1 }), (bytes, place, change) => {
      const blob = Buffer.from(withChecksums(bytes, 7));
      const at = place % (bytes.length + 1);
      blob.writeInt32LE(blob.readInt32LE(at) ^ change, at);
      expect(checkedData(blob, 7)).toBeUndefined();
      expect(checkedData(repair(blob, 7), 7)).toEqual(bytes);
      blob[(at + 20) % bytes.length] ^= 1;
      expect(repair(blob, 7)).toBeUndefined();
    }),
  );
});

function changeChunk(path, fromEnd, change) {
  const db = new Database(path);
  const { id, data } = db.prepare("SELECT id, data FROM chunks ORDER BY id DESC LIMIT 1 OFFSET ?").get(fromEnd);
  db.prepare("UPDATE chunks SET data = ? WHERE id = ?").run(change(data, id), id);
  db.close();
}

it("salvages every document after a flipped byte", async () => {
  const added = madeUpDocuments(2000);
  const path = await indexFile(added);
  for (const chunk of [1, 5, 9]) changeChunk(path, chunk, (data) => data.fill(~data[99], 99, 100));
  expect(openIndex(path).check().problems.join("\n")).toMatch(/chunk \d+ \(order\): checksum fails/);
  expect(salvage(path)).toEqual({ documents: added, lost: 0 });
});

it.each([
  ["a chunk is wiped", (path) => changeChunk(path, 2, (data) => data.fill(0))],
  ["the end is cut off", (path) => writeFileSync(path, readFileSync(path).subarray(0, -20_000))],
])("salvages the untouched documents when %s", async (_, damage) => {
  const added = madeUpDocuments(6000);
  const path = await indexFile(added);
  damage(path);
  const { documents, lost } = salvage(path);
  expect(lost).toBeGreaterThan(0);
  expect(lost).toBeLessThan(1200);
  const saved = new Set(documents.map(({ id }) => id));
  expect(documents).toEqual(added.filter(({ id }) => saved.has(id)));
  expect(documents.length + lost).toBe(6000);
  expect(foreword(["check", path])).toMatchObject({ status: 1, stderr: expect.stringContaining("damaged") });
  expect(foreword(["export", path, "--salvage"]).stdout.trim().split("\n")).toHaveLength(documents.length);
});

it("finds text that disagrees with the lexicon, even under a good checksum", async () => {
  const path = await indexFile(madeUpDocuments(2000));
  changeChunk(path, 1, (data, id) => withChecksums(data.subarray(0, -8).fill(0x55, 100, 400), id));
  expect(openIndex(path).check()).toMatchObject({ ok: false, problems: [expect.stringMatching(/^segment 1: /)] });
});

it("reads on when one copy of the manifest is lost", async () => {
  const path = await indexFile({ a: "sea" });
  const db = new Database(path);
  db.exec("UPDATE manifest SET data = x'00' WHERE copy = 1");
  db.close();
  const index = openIndex(path);
  expect(index.count("sea")).toBe(1);
  expect(index.check().problems).toEqual(["manifest: copy 1 fails its checksum"]);
});
