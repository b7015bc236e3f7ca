import { expect, it } from "vitest";
import { Analyzer } from "../../src/text/analyzer.js";
import { compare, hasVocabularies, readFamilies, VOCABULARIES } from "./vocabularies.mjs";

// These two have millions of words, which take too long to read here. scripts/measure-languages.mjs covers them.
const LANGUAGES = Object.keys(VOCABULARIES).filter((code) => code !== "ar" && code !== "ta");

it.skipIf(!hasVocabularies).each(LANGUAGES)("in %s joins what Snowball joins, and little else", (code) => {
  const { met, beyond, lost } = compare(new Analyzer(code), readFamilies(code, 15_000));
  expect(met).toBeGreaterThanOrEqual(0.98);
  expect(beyond).toBeLessThan(0.15);
  expect(lost).toEqual([]);
});
