// Arabic and Hebrew attach articles, conjunctions and prepositions to the next word.

import { listed } from "../terms/entries.js";
import { loneText, type Source, VARIANT } from "./alternative.js";

interface Script {
  letters: RegExp;
  prefixes: string[];
  /** An article, with what is attached before it. It is taken off a typed word that is long enough to have one. */
  article: RegExp;
}

const combined = (first: string[], second: string[]): string[] => first.flatMap((a) => second.map((b) => a + b));

const SCRIPTS: Script[] = [
  {
    letters: /^[\u0621-\u064a]+$/,
    prefixes: combined(["", "و", "ف"], ["", "ب", "ك", "ل", "ال", "بال", "كال", "لل"]),
    article: /^[وف]?(?:[بك]?ال|لل)(?=...)/,
  },
  {
    letters: /^[\u05d0-\u05ea]+$/,
    prefixes: combined(["", "ו", "ש", "וש", "כש"], ["", "ה", "ב", "ל", "כ", "מ", "מה"]),
    article: /^ו?ה(?=...)/,
  },
];

/** One letter and a shorter word make too many other words. */
const LEAST_LETTERS = 3;

export const attachedWords: Source = (bare, { analyzer, lookup }) => {
  const text = loneText(bare);
  if (!text || text < "\u05d0") return [];
  const folded = analyzer.fold(text);
  const script = SCRIPTS.find(({ letters }) => letters.test(folded));
  if (!script || analyzer.isStopWord(text)) return [];
  const stems = new Set([folded, folded.replace(script.article, "")]);
  const entries = combined(script.prefixes, [...stems])
    .filter((form) => form !== folded && (folded.length >= LEAST_LETTERS || /^.?[اל]ل|^.?لل|^ו?ה/.test(form)))
    .flatMap((form) => lookup.entriesOf({ text: form, match: "stem" }).filter((entry) => entry.form.startsWith(form)));
  return [{ words: [listed(text, entries)], likeness: VARIANT }];
};
