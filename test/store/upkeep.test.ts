import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Index } from "../../src/index.js";
import { planMerges } from "../../src/store/write/merge-policy.js";
import { scratchFolder } from "../support/files.js";
import { failureOf, idsOf, indexFile, indexOf, madeUpDocuments, openIndex, tinyLayouts } from "../support/indexes.js";
import { inTransaction, textsOf } from "./support.js";

const id = fc.nat(25).map((number) => `d${number}`);
const text = fc
  .array(fc.constantFrom("sea", "Seas", "moon", "tide,", "gull"), { maxLength: 9 })
  .map((words) => words.join(" "));
const documents = fc.array(
  fc.record({ id, text, title: text, meta: fc.record({ n: fc.nat(3) }) }, { requiredKeys: ["id", "text"] }),
  {
    maxLength: 25,
  },
);
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ add: documents }) },
  { weight: 3, arbitrary: fc.record({ remove: fc.array(id, { maxLength: 5 }) }) },
  fc.record({ merge: documents, language: fc.constantFrom("en", "none") }),
  fc.record({ fail: documents }),
  fc.constant({ compact: true }),
  fc.constant({ reopen: true }),
);

it("stays equal to a Map through any sequence of changes, and ranks as a fresh build does", async () => {
  const folder = scratchFolder();
  let files = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 10 }), tinyLayouts, async (steps, layout) => {
      const create = (path, language) => Index.open(path, { create: true, layout, language });
      const path = join(folder, `${files++}.db`);
      let index = create(path);
      const model = new Map();
      for (const { add, remove, merge, language, fail, compact, reopen } of steps) {
        if (add) await index.add(add);
        if (remove) expect(await index.remove(remove)).toBe(remove.filter((id) => model.delete(id)).length);
        if (fail) expect(await failureOf(() => index.add([...fail, {}]))).toBe("BAD_INPUT");
        if (compact) await index.compact();
        if (merge) {
          const shard = create(join(folder, `${files}.db`), language);
          await shard.add(merge);
          shard.close();
          await index.merge([join(folder, `${files++}.db`)]);
        }
        if (reopen) {
          index.close();
          index = create(path);
        }
        for (const document of add ?? merge ?? []) {
          model.delete(document.id);
          model.set(document.id, document);
        }
        expect([...index.documents()]).toEqual([...model.values()]);
        expect(index.size).toBe(model.size);
        expect(index.get("d3")).toEqual(model.get("d3"));
      }
      const fresh = create(":memory:");
      await fresh.add(model.values());
      for (const query of ["sea gull", '"moon tide" OR se*']) expect(index.search(query)).toEqual(fresh.search(query));
      expect(index.check().problems).toEqual([]);
      index.close();
      fresh.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});

it("merges single adds by itself, to about the size of one build", async () => {
  const added = madeUpDocuments(400, 60);
  const index = await indexOf({});
  let mostSegments = 0;
  for (const document of added) {
    await index.add([document]);
    mostSegments = Math.max(mostSegments, index.stats().segments);
  }
  expect(mostSegments).toBeLessThanOrEqual(Math.log2(added.length));
  expect(index.stats().fileBytes).toBeLessThan(1.5 * (await indexOf(added)).stats().fileBytes);
});

it("compacts to a fresh build's bytes, with no trace of the old ones", async () => {
  const added = madeUpDocuments(1500);
  const path = await indexFile([...added, { id: "secret", text: "xylophonic" }]);
  const before = readFileSync(path);
  const index = openIndex(path);
  await index.remove(["secret", ...idsOf(added.slice(0, 100))]);
  expect(index.stats().deletedDocuments).toBe(101);
  await index.compact();
  const fresh = await indexFile(added.slice(100));
  expect(index.stats()).toEqual(openIndex(fresh).stats());
  expect(statSync(path).size).toBe(statSync(fresh).size);
  // The text is never in the file as it is, so what must be gone is every stretch of the old segment that held it.
  const [after, expected] = [readFileSync(path), readFileSync(fresh)];
  for (let at = 5 * 4096 + 200; at < before.length - 4096; at += 512) {
    const stretch = before.subarray(at, at + 48);
    if (!expected.includes(stretch)) expect(after.includes(stretch)).toBe(false);
  }
});

it("finds the ids to replace among many", async () => {
  const added = madeUpDocuments(3000, 2);
  const index = await indexOf([...added, ...added.slice(0, 200)], { layout: { segmentWords: 16_000 } });
  await index.add(added.filter((_, at) => at % 7 === 0).map(({ id }) => ({ id, text: "replaced" })));
  expect([index.size, index.count("replaced")]).toEqual([3000, 429]);
});

it("lets the index be changed while its documents are being read", async () => {
  const index = await indexOf({ a: "one", b: "two", c: "three" });
  for (const { id, text } of index.documents()) await index.add([{ id, text: text.toUpperCase() }]);
  expect([...index.documents()].map(({ text }) => text)).toEqual(["ONE", "TWO", "THREE"]);
});

it("refuses a lone id or document in place of a list, and a merge into itself", async () => {
  const path = await indexFile({ a: "one", b: "two" });
  const index = openIndex(path);
  for (const call of [() => index.remove("ab"), () => index.add({ id: "c", text: "" }), () => index.merge([path])]) {
    expect(await failureOf(call)).toBe("BAD_OPTION");
  }
  expect(index.size).toBe(2);
});

it("never merges past a full segment, and rewrites one that is mostly deleted", () => {
  const plan = (...loads) => planMerges(loads.map(([fill, deletedShare = 0]) => ({ fill, deletedShare })));
  expect(plan([1], [1], [0.3])).toEqual([]);
  expect(plan([1], [0.5], [0.01], [0.005])).toEqual([[2, 4]]);
  expect(plan([1, 0.4], [1])).toEqual([[0, 1]]);
});

it("keeps the old document when its replacement is refused, and the write goes on", async () => {
  const path = await indexFile({ a: "old" }, { fields: ["*"] });
  const meta = Object.fromEntries(Array.from({ length: 10_001 }, (_, key) => [key, "x"]));
  await inTransaction(path, async (transaction) => {
    expect(await failureOf(() => transaction.add({ id: "a", text: "new", meta }))).toBe("LIMIT");
    await transaction.add({ id: "b", text: "new" });
  });
  expect(textsOf(openIndex(path))).toEqual({ a: "old", b: "new" });
});

it("keeps a note from one write to the next, unless the write fails", async () => {
  const path = await indexFile({ a: "sea" });
  const swap = (value, document?) =>
    inTransaction(path, async (transaction) => {
      const before = transaction.note("key");
      transaction.setNote("key", value);
      if (document) await transaction.add(document);
      return before;
    });
  expect([await swap("one"), await failureOf(() => swap("lost", {}))]).toEqual([undefined, "BAD_INPUT"]);
  expect([await swap("two"), await swap(undefined), await swap(undefined)]).toEqual(["one", "two", undefined]);
  expect(openIndex(path).check().ok).toBe(true);
});
