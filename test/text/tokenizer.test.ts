import fc from "fast-check";
import { expect, it } from "vitest";
import { unpackStrings } from "../../src/text/string-pool.js";
import { SymbolTable } from "../../src/text/symbol-table.js";
import { TokenStream } from "../../src/text/token-stream.js";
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

it("finds the words that a regular expression finds, across its batches", () => {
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

function tokenized(batches) {
  const stream = new TokenStream();
  for (const batch of batches) stream.append(batch);
  const { length, words, gaps, textStarts, leadingGaps, bytes, wordTable, separatorTable } = stream;
  const tables = [wordTable, separatorTable].map((table) => unpackStrings(table.spellings()));
  return [words.subarray(0, length).join(), gaps.subarray(0, length).join(), textStarts, leadingGaps, bytes, tables];
}

it("tokenizes texts together as it does one by one", () => {
  const piece = fc.constantFrom("C", "+", "#", " ", "\n", "\ud83d", "\ude00", "\u0301", "海", "a b, ".repeat(300));
  const texts = fc.array(fc.string({ unit: piece, maxLength: 6 }), { minLength: 1, maxLength: 12 });
  fc.assert(fc.property(texts, (all) => void expect(tokenized([all])).toEqual(tokenized(all.map((text) => [text])))));
});

it("tokenizes a long text in pieces as it does whole", () => {
  const piece = fc.constantFrom("C", "#", " ", ", ", "\n", "。", "海", "я", "😀", "\u0301", "-".repeat(70_000));
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 60, size: "max" }), (text) => {
      // Beside another text, it is not cut.
      expect(tokenized([[text], ["a"]])).toEqual(tokenized([[text, "a"]]));
    }),
    { numRuns: 60 },
  );
});

it("numbers spellings as a Map does", () => {
  const spelling = fc.string({ unit: fc.constantFrom("a", "\0", "ÿ", "Ā"), maxLength: 14, size: "max" });
  fc.assert(
    fc.property(fc.array(spelling, { maxLength: 1200, size: "max" }), (spellings) => {
      const table = new SymbolTable();
      const distinct = [...new Set(spellings)];
      const starts = spellings.map((_, at) => spellings.slice(0, at).join("").length);
      const spans = Int32Array.from(spellings.flatMap((text, at) => [starts[at], starts[at] + text.length]));
      // The second time, short spellings are among the recent ones.
      for (const numbers of [new Int32Array(spellings.length), new Int32Array(spellings.length)]) {
        table.intern(borrowUnits(spellings.join("")), spans, numbers);
        expect([...numbers]).toEqual(spellings.map((text) => distinct.indexOf(text)));
      }
      expect(unpackStrings(table.spellings())).toEqual(distinct);
    }),
    { numRuns: 30 },
  );
});
