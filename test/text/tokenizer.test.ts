import fc from "fast-check";
import { expect, it } from "vitest";
import { unpackStrings } from "../../src/text/string-pool.js";
import { SymbolTable } from "../../src/text/symbol-table.js";
import { splitWords } from "../../src/text/tokenizer.js";
import { borrowUnits } from "../../src/text/units.js";

it.each([
  ["l’hôtel, B-52 x86_64", ["l", "hôtel", "B", "52", "x86", "64"]],
  ["C++ and C#, C++11; a++b, count++, 1#", ["C++", "and", "C#", "C++", "11", "a", "b", "count", "1"]],
  ["Linux内核はOK", ["Linux", "内", "核", "は", "OK"]],
  ["ship🚢it © ripe\u200bplum", ["ship", "🚢", "it", "ripe", "plum"]],
  ["census¹² EU² 2019³ km² x³ H₂O", ["census", "EU", "2019", "km²", "x³", "H₂O"]],
  ["donʼt Hawaiʻi ปี๒๕๖๗", ["don", "t", "Hawai", "i", "ปี", "๒๕๖๗"]],
  ["\u0301a\ud800b", ["a", "b"]],
])("splits %j", (text, words) => {
  expect(splitWords(text)).toEqual(words);
});

it("finds the words that a regular expression finds", () => {
  const rules = /[a-zC](?:\+\+|#)(?![a-zC])|[海😀]\u0301*|[a-zCé7𐐀](?:[a-zCé7𐐀]|\u0301)*/gu;
  const piece = fc.constantFrom(
    "a",
    "sea",
    "C",
    "7",
    "é",
    "𐐀",
    "海",
    "😀",
    "\u0301",
    " ",
    " ",
    "+",
    "++",
    "#",
    "’",
    "-".repeat(500),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 60, size: "max" }), (pieces) => {
      expect(splitWords(pieces.join(""))).toEqual(pieces.join("").match(rules) ?? []);
    }),
    { numRuns: 1000 },
  );
});

it("numbers spellings as a Map does", () => {
  const spelling = fc.string({ unit: fc.constantFrom("a", "\0", "ÿ", "Ā"), maxLength: 14, size: "max" });
  fc.assert(
    fc.property(fc.array(spelling, { maxLength: 1200, size: "max" }), (spellings) => {
      const table = new SymbolTable();
      const distinct = [...new Set(spellings)];
      const numbers = spellings.map((text) => table.symbolOf(borrowUnits(`-${text}`), 1, 1 + text.length));
      expect(numbers).toEqual(spellings.map((text) => distinct.indexOf(text)));
      expect(unpackStrings(table.spellings())).toEqual(distinct);
    }),
    { numRuns: 30 },
  );
});
