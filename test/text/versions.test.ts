// Indexes store terms, so a released version of the analysis must give the same ones for ever, and on every Node.
import { createHash } from "node:crypto";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Analyzer } from "../../src/text/analyzer.js";
import { LANGUAGES } from "../../src/text/languages.js";
import * as unicode from "../../src/text/unicode/characters.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { idsOf, openIndex } from "../support/indexes.js";
import { everyCharacter, MADE_UP_WORDS } from "./samples.mjs";

function digestOfTerms(version, languages, text) {
  const terms = languages.flatMap((language) => {
    const analyzer = new Analyzer(language, version);
    return analyzer.splitWords(text).map((word) => analyzer.term(word));
  });
  return createHash("sha256").update(terms.join(" ")).digest("hex").slice(0, 16);
}

it.each([
  [1, "en de es fr id it nl no pt ru sv uk".split(" "), "e986473929a94406", "577a5e29bd5b659d"],
  [2, Object.keys(LANGUAGES), "f3326a0e3718f43e", "f1ba6db688af2799"],
])("keeps the terms of version %i", (version, languages, stems, characters) => {
  expect.soft(digestOfTerms(version, languages, MADE_UP_WORDS)).toBe(stems);
  expect.soft(digestOfTerms(version, ["none"], everyCharacter())).toBe(characters);
});

it.skipIf(process.versions.unicode !== "17.0").each([
  ["LETTER", /\p{L}/u],
  ["NUMBER", /\p{N}/u],
  ["MARK", /\p{M}/u],
  ["LOWER", /\p{Ll}/u],
  ["PICTOGRAPH", /[\p{ExtPict}\p{EMod}\p{RI}]/u],
])("has Unicode 17's table %s", (name, expression) => {
  const points = Array.from({ length: 0x34000 }, (_, point) => point);
  const table = Reflect.get(unicode, name);
  expect(points.filter((point) => table.has(point) !== expression.test(String.fromCodePoint(point)))).toEqual([]);
});

// Release 0.1.0 wrote these on Node 20.19, where ★ was a word, and on Node 20.20, where it was not.
it.each([16, 17])("searches format 1 by the rules that built it, with Unicode %i", async (tables) => {
  const path = join(scratchFolder(), "old.db");
  copyFileSync(join(projectRoot, `test/formats/index-1-unicode-${tables}.db`), path);
  const index = openIndex(path);
  const found = (query) => idsOf(index.search(query)).sort();
  expect([found('"cinque ★ hotel"'), found("numero¹"), found("citta")]).toEqual([["hotel"], ["numbers"], ["numbers"]]);

  await index.add([{ id: "new", text: "cinque ★ hotel, due numeri" }]);
  expect(found('"cinque ★ hotel"')).toEqual(["hotel", "new"]);
  await index.compact();
  expect([found('"cinque ★ hotel"'), found("numero")]).toEqual([
    ["hotel", "new"],
    ["new", "numbers"],
  ]);
});
