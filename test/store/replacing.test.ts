// Another file's contents take the place of an open index's.
import { copyFileSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import Database from "better-sqlite3";
import { describe, expect, it } from "vitest";
import { Store } from "../../src/store/store.js";
import { failureOf, idsOf, indexFile, madeUpDocuments, openIndex } from "../support/indexes.js";
import { pausedInput, runSql, textsOf } from "./support.js";

async function restore(from, to) {
  const backup = new Database(from);
  await backup.backup(to);
  backup.close();
}

describe.each([
  ["copied", copyFileSync],
  ["restored", restore],
])("a file that is %s over an open index", (_, replace) => {
  it("is read from then on, at once and after a rest", async () => {
    const [path, sky, sun] = await Promise.all(["sea", "sky", "sun"].map((a) => indexFile({ a })));
    const index = openIndex(path);
    await setTimeout(30);
    expect(index.get("a").text).toBe("sea");
    await replace(sky, path);
    expect(index.get("a").text).toBe("sky");
    await replace(sun, path);
    expect([index.count("sky"), index.count("sun")]).toEqual([0, 1]);
  });

  it("is read when only the end of a long segment differs", async () => {
    const [path, other] = await Promise.all(
      ["w1 w2", "w2 w1"].map((text) => indexFile([...madeUpDocuments(500), { id: "last", text }])),
    );
    expect([statSync(path).size > 32_000, statSync(other).size]).toEqual([true, statSync(path).size]);
    const index = openIndex(path);
    expect(index.get("last").text).toBe("w1 w2");
    await replace(other, path);
    expect(index.get("last").text).toBe("w2 w1");
  });

  it("brings its language and its fields", async () => {
    const path = await indexFile({ a: "sea" });
    const index = openIndex(path);
    await replace(await indexFile({ a: "Zeitungen" }, { language: "de", fields: ["art"] }), path);
    await index.add([{ id: "b", art: "Zeitungen" }]);
    expect(idsOf(index.search("Zeitung")).sort()).toEqual(["a", "b"]);
  });

  it("is not called damaged if its format is newer", async () => {
    const [path, newer] = [await indexFile({ a: "sea" }), await indexFile({ a: "sky" })];
    runSql(newer, "PRAGMA user_version = 99; UPDATE manifest SET data = x'00'");
    const index = openIndex(path);
    await replace(newer, path);
    expect(await failureOf(() => index.size)).toBe("NEWER_FORMAT");
  });
});

it("fails a write during which another file was copied over the index", async () => {
  const [path, other] = [await indexFile({ a: "sea" }), await indexFile({ a: "sky" })];
  const index = openIndex(path);
  const input = pausedInput();
  const adding = index.add(input.documents);
  await input.paused;
  copyFileSync(other, path);
  input.resume();
  expect([await failureOf(() => adding), textsOf(index)]).toEqual(["CONFLICT", { a: "sky" }]);
});

it("keeps what it has read of a segment through another connection's commit", async () => {
  const path = await indexFile(madeUpDocuments(300));
  const store = Store.open(path);
  const firstSegment = () => store.read(({ segments }) => segments[0].segment);
  const before = firstSegment();
  await openIndex(path).remove(["d1"]);
  expect([firstSegment() === before, store.documentCount]).toEqual([true, 299]);
  store.close();
});
