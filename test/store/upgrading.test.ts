// Files of format 1, and indexes whose fields or languages differ.
import { chmodSync, copyFileSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, it } from "vitest";
import { foreword } from "../support/cli.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { failureOf, idsOf, indexFile, indexOf, openIndex } from "../support/indexes.js";
import { runInReadOnlyFolder } from "./support.js";

const formats = join(projectRoot, "test/formats");
const exported = readFileSync(join(formats, "index-1.jsonl"), "utf8");
const released = exported
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

function releasedIndex() {
  const path = join(scratchFolder(), "index-1.db");
  copyFileSync(join(formats, "index-1.db"), path);
  return path;
}

/** What version 0.1.0 looks at to tell whether a file is too new for it. */
function markedFormat(path) {
  const db = new Database(path);
  const format = db.pragma("user_version", { simple: true });
  db.close();
  return format;
}

const QUERIES = ["albatrosses", "tide OR zebra", '"the sea" -moon', "light*", "lighthose~", "title:ebb", "灯塔"];
const answers = (index) => QUERIES.map((query) => idsOf(index.search(query, { limit: 100 })).sort());

async function expectToHold(index, documents) {
  expect([...index.documents()]).toEqual(documents);
  expect(answers(index)).toEqual(answers(await indexOf(documents)));
  expect(index.check().problems).toEqual([]);
}

describe("a file of format 1", () => {
  it("is not changed by reading, by being merged from, or by a write that changes nothing", async () => {
    const path = releasedIndex();
    const before = [readFileSync(path), statSync(path).mtimeMs];
    const index = openIndex(path, { create: true });
    await expectToHold(index, released);
    expect(index.stats().format).toBe(1);
    expect(foreword(["export", path]).stdout).toBe(exported);
    expect(foreword(["export", path, "--salvage"]).stdout).toBe(exported);
    await (await indexOf({})).merge([path]);
    await index.add([]);
    await index.remove(["unknown"]);
    expect([readFileSync(path).equals(before[0]), statSync(path).mtimeMs]).toEqual([true, before[1]]);
  });

  it("is searched and exported from a read-only folder", () => {
    const path = releasedIndex();
    chmodSync(path, 0o444);
    const script = `
      const index = Index.open(path);
      console.log(JSON.stringify([index.search("albatrosses")[0].id, index.check().ok, [...index.documents()]]));`;
    expect(JSON.parse(runInReadOnlyFolder(script, path))).toEqual(["almanac/seabirds.md", true, released]);
  });

  it("takes adds, removals and merges beside its old segments, and is then marked as format 2", async () => {
    const path = releasedIndex();
    const index = openIndex(path);
    const added = [{ id: released[0].id, text: "a zebra" }];
    const merged = [{ id: "shard", text: "the sea at high tide" }];
    await index.add(added);
    expect([markedFormat(path), index.stats().format]).toEqual([2, 1]);
    await index.remove([released[1].id]);
    await index.merge([await indexFile(merged)]);
    await expectToHold(openIndex(path), [...released.slice(2), ...added, ...merged]);
  });

  it("is brought up to date by compact, as by a merge into a new index", async () => {
    const [compacted, merged] = [openIndex(releasedIndex()), await indexOf({})];
    await compacted.compact();
    await merged.merge([releasedIndex()]);
    await expectToHold(compacted, released);
    expect(compacted.stats()).toMatchObject({ format: 2, segments: 1, deletedDocuments: 0 });
    expect(merged.stats()).toEqual(compacted.stats());
  });
});

const SHOES = [
  { id: "a", text: "running shoe", meta: { brand: "Fellside", tags: ["trail"] } },
  { id: "b", text: "fellside walks", meta: { brand: "Tarn", tags: ["boots", "trail"], size: 9 } },
];
const SETTINGS = [
  {},
  { fields: { brand: 3 } },
  { fields: { brand: 0.1, text: 2 } },
  { fields: ["*"] },
  { fields: ["tags"], language: "none" },
];
const hits = (index) => ["fellside", "brand:tarn", "trail", "boot OR run"].map((query) => index.search(query));

it.each(SETTINGS)("merges shards of any settings into one of %j as a fresh build would have them", async (target) => {
  const expected = hits(await indexOf(SHOES, target));
  for (const shard of SETTINGS) {
    const index = await indexOf([{ ...SHOES[1], text: "replaced" }], { ...target, layout: { segmentWords: 1 } });
    await index.merge([await indexFile(SHOES, shard)]);
    expect([hits(index), [...index.documents()], index.check().problems]).toEqual([expected, SHOES, []]);
  }
});

it("changes the fields with compact, for every connection and for later adds", async () => {
  const path = await indexFile(SHOES.slice(0, 1), { fields: ["size"] });
  const [other, index] = [openIndex(path), openIndex(path)];
  for (const { fields = {} } of [...SETTINGS.slice(1), {}]) {
    await other.compact({ fields });
    await index.add(SHOES.slice(1));
    const fresh = await indexOf(SHOES, { fields });
    expect([hits(index), [...index.documents()], index.stats().fields]).toEqual([
      hits(fresh),
      SHOES,
      fresh.stats().fields,
    ]);
  }
  expect(await failureOf(() => openIndex(path, { fields: ["size"] }))).toBe("CONFLICT");
});

it("changes the fields of an empty index", async () => {
  const path = await indexFile({});
  await openIndex(path).compact({ fields: ["brand"] });
  expect(openIndex(path).stats().fields).toEqual({ brand: 1 });
});
