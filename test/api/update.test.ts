import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { lines, pdf } from "../ingest/made-files.js";
import { workspace } from "../ingest/support.js";
import { foreword } from "../support/cli.js";
import { failureOf, idsOf, indexFile, indexOf, openIndex, TINY_LAYOUT } from "../support/indexes.js";

const id = fc.constantFrom(..."abcdefg");
const words = fc.array(fc.constantFrom("sea", "tide", "moon"), { maxLength: 30 }).map((list) => list.join(" "));
const value = fc.constantFrom(undefined, null, 1, "salt", ["x"], { deep: 1 });
const keys = { x: value, y: value };
const change = fc.record(
  {
    id,
    title: fc.option(words, { nil: undefined }),
    text: fc.option(words, { nil: undefined }),
    meta: fc.option(fc.record(keys, { requiredKeys: [] }), { nil: undefined }),
    ...keys,
  },
  { requiredKeys: ["id"] },
);
const step = fc.oneof(fc.record({ add: fc.array(fc.record({ id, text: words })) }), fc.record({ remove: id }), {
  arbitrary: fc.record({ update: fc.array(change) }),
  weight: 3,
});

function changed(old, given) {
  const { id, title, text = "", meta: inner, ...outer } = { ...old, ...given };
  const kept = "meta" in given && !given.meta ? {} : old.meta;
  const meta = JSON.parse(JSON.stringify({ ...kept, ...inner, ...outer }));
  return { id, title, text, meta: Object.keys(meta).length > 0 ? meta : undefined };
}

it("agrees with a map of documents, across segments and after removals", async () => {
  const property = fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
    const start = [..."abcdefg"].map((id) => ({ id, text: "sea ".repeat(20), meta: { x: 0 } }));
    const index = await indexOf(start, { fields: ["y"], layout: { ...TINY_LAYOUT, segmentWords: 60 } });
    let model = new Map(start.map((document) => [document.id, document]));
    for (const { add = [], remove, update = [] } of steps) {
      const next = new Map(model);
      const put = (document) => [next.delete(document.id), next.set(document.id, document)];
      const isKnown = update.every(({ id }) => model.has(id));
      add.forEach(put);
      next.delete(remove);
      if (isKnown) for (const given of update) put(changed(next.get(given.id), given));
      await index.add(add);
      await index.remove(remove ? [remove] : []);
      expect(await failureOf(() => index.update(update))).toBe(isKnown ? "no failure" : "NOT_FOUND");
      model = next;
      const documents = [...model.values()];
      expect([...index.documents()]).toEqual(documents);
      expect(idsOf(index.search("y:salt")).sort()).toEqual(
        idsOf(documents.filter(({ meta }) => meta?.y === "salt")).sort(),
      );
    }
  });
  await fc.assert(property, { numRuns: 40 });
});

it("overwrites nothing that another writer changes meanwhile", async () => {
  const path = await indexFile([{ id: "a", text: "sea" }]);
  const writers = [openIndex(path), openIndex(path)];
  const names = [..."pqrstu"];
  await Promise.all(names.map((name, at) => writers[at % 2].update([{ id: "a", [name]: at }])));
  expect(Object.keys(writers[0].get("a").meta).sort()).toEqual(names);
});

it.each([
  [{ price: 1 }, "BAD_INPUT"],
  [null, "BAD_INPUT"],
  [{ id: "a", price: Number.NaN }, "BAD_INPUT"],
  [{ id: "a", meta: ["x"] }, "BAD_INPUT"],
  [{ id: "a", text: {} }, "BAD_INPUT"],
  [{ id: "a", notes: "x".repeat(2 ** 20) }, "LIMIT"],
])("refuses a bad change, and the good one before it (%#)", async (bad, code) => {
  const index = await indexOf([{ id: "a", text: "sea", price: 5 }]);
  expect(await failureOf(() => index.update([{ id: "a", price: 6 }, bad]))).toBe(code);
  expect(index.get("a")).toEqual({ id: "a", text: "sea", meta: { price: 5 } });
});

it("takes loose changes from an iterator, as add does", async () => {
  const index = await indexOf([{ id: 7, text: "sea", metadata: { page: 1, kept: true } }]);
  async function* changes() {
    yield { id: 7, metadata: { page: 2 } };
    yield JSON.parse('{ "id": 7, "__proto__": 1 }');
    yield { id: 7, title: 1984, seen: new Date(0) };
  }
  await index.update(changes());
  const meta = '{"page":2,"kept":true,"__proto__":1,"seen":"1970-01-01T00:00:00.000Z"}';
  expect([index.get(7).title, JSON.stringify(index.get(7).meta)]).toEqual(["1984", meta]);
});

it("keeps what is known of a file, but for what a new text makes false", async () => {
  const bytes = Buffer.from("\ufeff# Tides\n\nthe sea", "utf16le");
  const space = workspace({ "d/a.md": bytes, "d/b.md": bytes, "d/c.pdf": pdf([lines("one"), lines("the sea")]) });
  const index = openIndex(space.db, { create: true });
  const found = () =>
    Object.fromEntries(index.search("sea").map((hit) => [hit.id, hit.snippet?.page ?? hit.section?.heading]));
  await index.addFiles([space.path("d")]);
  const before = found();
  await index.update(["d/a.md", "d/b.md", "d/c.pdf"].map((id) => ({ id, seen: true })));
  expect([found(), before["d/c.pdf"]]).toEqual([before, 2]);

  const text = "a far longer text about the sea";
  await index.update(["d/b.md", "d/c.pdf"].map((id) => ({ id, text })));
  expect(found()).toEqual({ "d/a.md": before["d/a.md"] });
  expect(index.count(null, { where: { "file.folder": "d", seen: true } })).toBe(3);
  expect(await index.addFiles([space.path("d")], { prune: true })).toMatchObject({ indexed: 0, removed: 0 });
  expect(foreword(["export", space.db, "--dir", space.path("out")]).status).toBe(0);
  const exported = (name) => readFileSync(join(space.path("out/d"), name));
  expect([exported("a.md"), String(exported("b.md"))]).toEqual([bytes, text]);
});
