import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../support/files.js";
import { idsOf, indexOf, markedIn } from "../support/indexes.js";

const BOOT = {
  id: 7,
  title: "Red boot",
  text: "Red sole, red lace.",
  brand: "Kerb",
  tags: ["dark red", "hill", "red"],
};

it("marks the matches in other fields", async () => {
  const index = await indexOf([BOOT], { fields: ["brand", "tags"] });
  expect(index.search("red")[0].fieldMatches).toEqual({
    tags: [
      { text: "dark red", matches: [[5, 8]] },
      { text: "red", matches: [[0, 3]] },
    ],
  });
  expect(index.search("brand:kerb brand:red")[0].fieldMatches).toEqual({
    brand: [{ text: "Kerb", matches: [[0, 4]] }],
  });
  expect(index.search("lace")[0]).not.toHaveProperty("fieldMatches");
});

it("highlights every match in a document, by field", async () => {
  const index = await indexOf([BOOT], { fields: ["brand", "tags"] });
  const marks = Object.entries(index.highlight(7, "red")).map(([field, values]) => [field, values.map(markedIn)]);
  expect(Object.fromEntries(marks)).toEqual({
    title: [["Red"]],
    brand: [[]],
    tags: [["red"], [], ["red"]],
    text: [["Red", "red"]],
  });
  expect(index.highlight(7, "").text).toEqual([{ text: BOOT.text, matches: [] }]);
  expect(index.highlight(8, "red")).toBeUndefined();
});

it("finds a whole file by its name, first if the name is the query, and a table by its first record", async () => {
  const folder = join(scratchFolder(), "home");
  mkdirSync(folder);
  writeFileSync(join(folder, "tax-return.txt"), "Figures for the year.");
  writeFileSync(join(folder, "old tax return notes.txt"), "Tax return, tax return, and the tax return again.");
  writeFileSync(join(folder, "tax.jsonl"), '{"id":"a","text":"one"}\n{"id":"b","text":"two"}\n');
  const index = await indexOf([]);
  await index.addFiles([folder]);
  const hits = index.search("tax return");
  expect(idsOf(hits)).toEqual(["home/tax-return.txt", "home/old tax return notes.txt", "a"]);
  expect(markedIn(hits[0].fieldMatches["file.name"][0])).toEqual(["tax", "return"]);
  expect(index.get("home/tax-return.txt")).toEqual({ id: "home/tax-return.txt", text: "Figures for the year." });
});
