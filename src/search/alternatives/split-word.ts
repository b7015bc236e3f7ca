import { wordsFor } from "../query/query.js";
import { isLacking, loneText, type Source, VARIANT } from "./alternative.js";

const SPLITTABLE = /^\D{5,40}$/;
const LEAST_PART_UNITS = 2;
const BETWEEN_WORDS = /^(?:\s+|[-‐‑_])$/;

/** "head lamp" for headlamp, if the index lacks that. */
export const splitWord: Source = (bare, vocabulary) => {
  const text = loneText(bare);
  if (!text || !isLacking(bare, vocabulary) || !SPLITTABLE.test(text)) return [];
  const { analyzer, lookup } = vocabulary;
  const splits: string[][] = [];
  for (let at = LEAST_PART_UNITS; at <= text.length - LEAST_PART_UNITS; at++)
    splits.push([text.slice(0, at), text.slice(at)]);
  return splits.flatMap((parts) => {
    const words = wordsFor(parts, BETWEEN_WORDS);
    const areWords = words.every((word) => !analyzer.isStopWord(word.text) && lookup.has(word));
    if (!areWords || !vocabulary.occurs(words)) return [];
    return {
      words,
      likeness: VARIANT,
      notice: `No document has "${text}", so it was searched as "${parts.join(" ")}".`,
    };
  });
};
