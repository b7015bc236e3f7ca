// index-2.db is a released file. It is never made again: every later version must open it as it is.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { idsOf, markedIn, openIndex } from "../support/indexes.js";
import { readDocuments } from "./second-reader.js";

const expected = readFileSync(join(import.meta.dirname, "index-2.jsonl"), "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

function releasedIndex() {
  const path = join(scratchFolder(), "index-2.db");
  copyFileSync(join(import.meta.dirname, "index-2.db"), path);
  return path;
}

const idsWhere = (test) => idsOf(expected.filter(test)).sort();

it("opens an index of format 2, whole", () => {
  const index = openIndex(releasedIndex());
  expect([...index.documents()]).toEqual(expected);
  expect(index.check().problems).toEqual([]);
  expect(index.stats()).toMatchObject({ format: 2, deletedDocuments: 1, fields: { topic: 1, tags: 2, year: 1 } });
});

it("searches its words, phrases, spellings, fields and columns", () => {
  const index = openIndex(releasedIndex());
  const found = (query, options) => idsOf(index.search(query, { limit: 200, ...options })).sort();
  expect(found("albatrosses")).toEqual(["almanac/seabirds.md"]);
  expect(markedIn(index.search("灯塔")[0].snippet)).toEqual(["灯塔"]);
  expect(found('"main sail 2"')).toEqual(idsWhere(({ text }) => text.includes("main_sail(2)")));
  expect(index.count("main_sail")).toBe(idsWhere(({ text }) => text.includes("main_sail")).length);
  expect(found("wifi")).toEqual(["harbour"]);
  expect(found("entry")).toEqual(idsWhere(({ text }) => text.includes("logEntry")));
  expect(found("year:1993")).toEqual(idsWhere(({ meta }) => meta?.year === 1993));
  expect(found("tags:gale", { where: { "crew.aboard": 4 } })).toEqual(
    idsWhere(({ meta }) => meta?.crew?.aboard === 4 && meta.tags[0].includes("gale")),
  );
});

it("restores a file from it in its own encoding, and goes on writing to it", async () => {
  const path = releasedIndex();
  const folder = scratchFolder();
  foreword(["export", path, "--dir", folder]);
  expect(readFileSync(join(folder, "almanac/menu.txt"), "latin1")).toBe(
    "Caf\xe9 du port: \x93cr\xeapes\x94, 4 \x80\r\n",
  );
  const index = openIndex(path);
  await index.add([{ id: "new", text: "tide" }]);
  await index.compact();
  expect([...index.documents()]).toEqual([...expected, { id: "new", text: "tide" }]);
});

it("is read by a second reader that follows the format's page", () => {
  expect(readDocuments(releasedIndex())).toEqual(expected);
});
