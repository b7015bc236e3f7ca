import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot, scratchFolder } from "../../support/files.js";
import { idsOf, indexOf, openIndex, seededRandom } from "../../support/indexes.js";

it("filters and sorts by a key with very many different values", async () => {
  const random = seededRandom(1);
  const skus = Array.from({ length: 17_000 }, (_, at) => `S${random(1e6)}x${at}`);
  const documents = skus.map((sku, id) => ({ id, sku: id % 100 === 0 ? ["zz", sku] : sku }));
  const index = await indexOf(documents);
  const collator = new Intl.Collator("en", { numeric: true });
  const skuOf = ({ sku }) => [sku].flat().at(-1);
  const sorted = documents.toSorted((a, b) => collator.compare(skuOf(a), skuOf(b))).map(({ id }) => String(id));
  for (const limit of [10, 200])
    expect(idsOf(index.search(null, { sort: "sku", limit }))).toEqual(sorted.slice(0, limit));
  expect(idsOf(index.search(null, { where: { sku: [300, 16_999].map((id) => skuOf(documents[id])) } }))).toEqual([
    "300",
    "16999",
  ]);
  expect(index.count(null, { where: "sku=zz" })).toBe(170);
});

it("filters, sorts and counts over segments of format 1 and format 2 together", async () => {
  const path = join(scratchFolder(), "old.db");
  copyFileSync(join(projectRoot, "test/formats/index-1.db"), path);
  const index = openIndex(path);
  const [{ key }] = index.keys();
  await index.add([{ id: "new", [key]: "zzz" }]);
  expect(index.store.read(({ segments }) => new Set(segments.map(({ segment }) => segment.header.version)).size)).toBe(
    2,
  );
  const fresh = await indexOf([...index.documents()]);
  const answers = (own) => {
    const counts = own.facets(null, key, { limit: Infinity })[key];
    const filtered = counts.map(({ value }) => idsOf(own.search(null, { where: { [key]: value } })));
    return { counts, filtered, sorted: idsOf(own.search(null, { sort: [`-${key}`, "id"], limit: Infinity })) };
  };
  expect(answers(index).counts.length).toBeGreaterThan(2);
  expect(answers(index)).toEqual(answers(fresh));
});
