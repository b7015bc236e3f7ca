import type { Word } from "../query/query.js";
import { PATTERN, type Source } from "./alternative.js";

/** What a word with stars stands for, besides text that has them literally. One star at its end is a prefix already. */
export const wildcards: Source = ({ text, words: typed }, { analyzer }) => {
  if (typed[typed.length - 1].match === "fuzzy") return [];
  // For the tokenizer, the stars pass as digits.
  const words = analyzer
    .wordSpans(text.replaceAll("*", "0"))
    .map((span) => text.slice(...span).replace(/\*+/g, "*"))
    .filter((part) => part !== "*")
    .map((part): Word => ({ text: part, match: part.includes("*") ? "wildcard" : "spelling" }));
  const isTyped = (word: Word, at: number): boolean =>
    word.text === typed[at]?.text + (typed[at]?.match === "prefix" ? "*" : "");
  return words.every(isTyped) ? [] : [{ words, likeness: PATTERN }];
};
