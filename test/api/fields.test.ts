import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Index } from "../../src/index.js";
import { scratchFolder } from "../support/files.js";
import { failureOf, idsOf, indexFile, indexOf, openIndex, tinyLayouts } from "../support/indexes.js";

const SHOES = [
  { id: 1, title: "Trail shoe", brand: "Fellside", tags: ["dark red", "wine country"], maker: { name: "Ash Mill" } },
  { id: 2, title: "Road shoe", text: "Lighter than a Fellside.", brand: "Kerb", tags: ["red wine"], size: 44 },
];

it("searches the named fields, and no others", async () => {
  const index = await indexOf(SHOES, { fields: { Brand: 2, "maker.name": 1, size: 1 } });
  expect(idsOf(index.search("fellside"))).toEqual(["1", "2"]);
  expect(idsOf(index.search("mill"))).toEqual(["1"]);
  expect(idsOf(index.search("44"))).toEqual(["2"]);
  expect(idsOf(index.search("wine"))).toEqual([]);
});

it("takes every string for *, and everything below a named object", async () => {
  const everything = await indexOf(SHOES, { fields: { "*": 1 } });
  expect([everything.count("wine"), everything.count("mill"), everything.count("44")]).toEqual([2, 1, 0]);
  expect((await indexOf(SHOES, { fields: ["maker"] })).count("ash")).toBe(1);
});

it("lets no phrase run from one item or field into the next", async () => {
  const index = await indexOf(SHOES, { fields: { tags: 1, brand: 1 } });
  expect(idsOf(index.search('"red wine"'))).toEqual(["2"]);
  expect(idsOf(index.search("dark NEAR country"))).toEqual([]);
  expect(idsOf(index.search('"shoe fellside"'))).toEqual([]);
});

it("stores a searched value once", async () => {
  const long = Array.from({ length: 3000 }, (_, at) => `w${(at * 7919) % 1009}`).join(" ");
  const { bytes } = (await indexOf([{ id: 1, body: long }], { fields: ["body"] })).stats();
  expect(bytes.metadata).toBeLessThan(200);
});

it("keeps its fields in the file, and refuses others", async () => {
  const path = await indexFile([], { fields: { brand: 2 } });
  const index = openIndex(path);
  await index.add(SHOES);
  expect(index.count("kerb")).toBe(1);
  expect(await failureOf(() => openIndex(path, { fields: { brand: 2, title: 2 } }))).toBe("no failure");
  expect(await failureOf(() => Index.open(path, { fields: { brand: 3 } }))).toBe("CONFLICT");
  expect(await failureOf(() => Index.open(path, { fields: { brand: "much" } }))).toBe("BAD_OPTION");
});

it("takes its own fields from an index that had none", async () => {
  const index = openIndex(join(scratchFolder(), "all.db"), { create: true, fields: ["brand"] });
  await index.merge([await indexFile(SHOES)]);
  expect(idsOf(index.search("kerb"))).toEqual(["2"]);
});

it("gives any metadata back exactly, key order included, whichever fields are searched", async () => {
  const key = fc.constantFrom("a", "b", "a.b", "A", "7", "title", "text", "__proto__", "file.name");
  const leaf = fc.oneof(fc.string({ unit: "binary" }), fc.lorem({ maxCount: 12 }), fc.jsonValue({ maxDepth: 0 }));
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie("value"), { maxLength: 3 }), tie("object")),
    object: fc.dictionary(key, tie("value"), { maxKeys: 3 }),
  }));
  const fields = fc.subarray(["a", "a.b", "b.a", "7", "file.name", "*"]);
  await fc.assert(
    fc.asyncProperty(fc.array(object, { maxLength: 8 }), fields, tinyLayouts, async (metas, names, layout) => {
      const documents = metas.map((meta, at) => ({ id: `d${at}`, ...(at % 2 && { title: "" }), text: "x y", meta }));
      const index = Index.open(":memory:", { create: true, fields: names, layout });
      await index.add(documents);
      expect(JSON.stringify([...index.documents()])).toBe(JSON.stringify(documents));
      expect(index.check().problems).toEqual([]);
      index.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
});

it("holds more fields than a byte can number", async () => {
  const documents = Array.from({ length: 300 }, (_, at) => ({ id: `d${at}`, [`key${at}`]: `value${at}` }));
  const index = await indexOf(documents, { fields: ["*"] });
  expect(index.search("value299").map(({ id, meta }) => [id, meta])).toEqual([["d299", { key299: "value299" }]]);
});
