import { type Entry, listed } from "../terms/entries.js";
import { type Alternative, isLacking, loneText, RELATED, type Source } from "./alternative.js";

const SPLITTABLE = /^\D{5,40}$/;
const LEAST_PART_UNITS = 2;
/** Of a plural, or of what links the parts of a German compound. Stems alone would find "app like" for applikation. */
const ENDING = /^(?:e?[ns]|e)?$/;
const BETWEEN_WORDS = /^(?:\s+|[-‐‑_])$/;

/** "head lamp" for headlamp, if the index lacks that. */
export const splitWord: Source = (bare, vocabulary) => {
  const text = loneText(bare);
  if (!text || !isLacking(bare, vocabulary) || !SPLITTABLE.test(text)) return [];
  const { analyzer, lookup } = vocabulary;
  const formsOf = (part: string, isLast: boolean): Entry[] => {
    if (analyzer.isStopWord(part)) return [];
    const typed = analyzer.fold(part);
    const isForm = (form: string): boolean =>
      (typed.startsWith(form) &&
        ENDING.test(typed.slice(form.length)) &&
        (form === typed || form.length > LEAST_PART_UNITS)) ||
      (isLast && form.startsWith(typed));
    return lookup
      .entriesOf({ text: part, match: "stem" })
      .filter(({ form }) => isForm(form) && !analyzer.isStopWord(form));
  };
  const alternatives: Alternative[] = [];
  for (let at = LEAST_PART_UNITS; at <= text.length - LEAST_PART_UNITS; at++) {
    const [first, last] = [text.slice(0, at), text.slice(at)];
    const firsts = formsOf(first, false);
    const lasts = firsts.length > 0 ? formsOf(last, true) : [];
    const words = [listed(first, firsts), { ...listed(last, lasts), gap: BETWEEN_WORDS }];
    if (lasts.length === 0 || !vocabulary.occurs(words)) continue;
    vocabulary.notify(`No document has "${text}", so it was searched as "${first} ${last}".`);
    alternatives.push({ words, likeness: RELATED });
  }
  return alternatives;
};
