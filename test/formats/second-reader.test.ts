// What is written today, read as docs/format.md says.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { projectRoot } from "../support/files.js";
import { indexFile, openIndex, tinyLayouts } from "../support/indexes.js";
import { readDocuments } from "./second-reader.js";

it("reads prose and code, for which the models have learnt something", async () => {
  const added = ["data/almanac", "src/coding"].flatMap((folder) =>
    readdirSync(join(projectRoot, folder))
      .filter((name) => name.includes("."))
      .map((name) => ({ id: name, text: readFileSync(join(projectRoot, folder, name), "utf8") })),
  );
  const path = await indexFile(added);
  expect(openIndex(path).stats().bytes.models).toBeGreaterThan(500);
  expect(readDocuments(path)).toEqual(added);
});

it("reads any text, field and layout", async () => {
  const words = ["sea", "Sea", "SEA", "A", "A1", "of", "7", "Éa", "ΣΑ", "×", "海", "ไ", "😀", "\ud83d"];
  const gaps = [" ", " ", " ", ", ", "\n", ".\n\t", "-".repeat(300)];
  const text = fc.array(fc.constantFrom(...words, ...gaps), { maxLength: 80, size: "max" }).map((all) => all.join(""));
  const meta = fc.record(
    { tags: fc.array(text, { maxLength: 2 }), year: fc.nat(3), note: text },
    { requiredKeys: ["note"] },
  );
  const document = fc.record({ title: text, text, meta }, { requiredKeys: ["text"] });
  await fc.assert(
    fc.asyncProperty(
      fc.array(document, { maxLength: 6 }),
      tinyLayouts,
      fc.integer({ min: 1, max: 30 }),
      async (made, layout, passageWords) => {
        const added = made.map((fields, at) => ({ id: `d${at}`, ...fields }));
        const path = await indexFile(added, { layout: { ...layout, passageWords }, fields: ["tags", "year"] });
        expect(readDocuments(path)).toEqual(added);
      },
    ),
    { numRuns: 30 },
  );
});
