// Part numbers and the like, which people type without their hyphens, or only in part.

import { type BareWord, textOf, type Word } from "../query/query.js";
import { listed } from "../terms/entries.js";
import { containing } from "../terms/patterns.js";
import { type Alternative, isLacking, RELATED, type Source, type Vocabulary } from "./alternative.js";

/** Not a number in hexadecimal, nor a quantity such as 10mm. */
const CODE = /^(?!0x|\d{1,3}\D{1,2}$)(?=.*\d)[a-z\d]{4,32}$/;
/**
 * A word that the index has as typed is looked for in other forms only if it is plainly a code, which 2024, arm64 and
 * 100mbit are not. So that ordinary queries stay quick, the lexicons must also be small: very small for a plain number.
 */
const PLAIN_CODE = /^(?!\d{1,3}\D+$)(?=.*\d{3}).{5}|^0\d{3}/;
const MOST_SPELLINGS = { code: 500_000, number: 20_000 };
/** The index does not record the closed form of a code that has such a part. */
const MIXED_PART = /^(?=.*\d)(?=.*\D).{4}/;
const MOST_PARTS = 5;
const MOST_CUTS = 16;
/** A shorter piece of a code must take in whole numbers, and so must one that the index has as typed. */
const SURE_UNITS = 6;
/** A longer word is a hash, which has any short code by chance. */
const MOST_CODE_UNITS = 24;
const JOINER = /^[-‐‑_./ ]$/;
const JOINER_OF_DIGITS = /^[-‐‑_]$/;

export const codes: Source = (bare, vocabulary) => {
  if (!/\d/.test(bare.text) || /\d[.,:]\d/.test(bare.text)) return [];
  const { analyzer, lookup } = vocabulary;
  const code = analyzer.fold(textOf(bare.words));
  if (!CODE.test(code)) return [];
  const isKnown = !isLacking(bare, vocabulary);
  const most = MOST_SPELLINGS[/^[1-9]\d*$/.test(code) ? "number" : "code"];
  if (isKnown && !(PLAIN_CODE.test(code) && lookup.scanner.size <= most)) return [];
  const isNumber = /^\d+$/.test(code);
  if (isNumber && bare.words.length > 1) return [];
  return [...(isNumber ? [] : hyphenated(code, bare, isKnown, vocabulary)), ...within(code, bare, isKnown, vocabulary)];
};

/** WH-1000XM5 for WH1000XM5 or WH-1000-XM5. */
function hyphenated(code: string, bare: BareWord, isKnown: boolean, vocabulary: Vocabulary): Alternative[] {
  const { lookup } = vocabulary;
  const typedLengths = bare.words.map(({ text }) => text.length).join();
  const partOf = (from: number, to: number): Word => {
    const word: Word = { text: code.slice(from, to), match: "spelling" };
    const gap = /^\d\d$/.test(code.slice(from - 1, from + 1)) ? JOINER_OF_DIGITS : JOINER;
    return { ...(bare.isUnfinished && to === code.length ? lookup.scanner.completions(word) : word), gap };
  };
  const cuts: Word[][] = [];
  // Breadth first, so that the cuts with the fewest parts are tried.
  let open: Word[][] = [[]];
  for (let parts = 1; parts <= (isKnown ? 2 : MOST_PARTS) && cuts.length < MOST_CUTS; parts++) {
    const longer: Word[][] = [];
    for (const words of open) {
      const from = textOf(words).length;
      for (let to = code.length; to > from; to--) {
        const part = partOf(from, to);
        if (lookup.has(part)) (to === code.length ? cuts : longer).push([...words, part]);
      }
    }
    open = longer.slice(0, MOST_CUTS);
  }
  return cuts
    .slice(0, MOST_CUTS)
    .filter((words) => words.map(({ text }) => text.length).join() !== typedLengths)
    .filter((words) => (!isKnown || words.some(({ text }) => MIXED_PART.test(text))) && vocabulary.occurs(words))
    .map((words) => ({ words, likeness: RELATED }));
}

/** SN74HC595N for 74hc595, and INV004821 for 004821, but not 125000 for 25000. */
function within(code: string, bare: BareWord, isKnown: boolean, vocabulary: Vocabulary): Alternative[] {
  if (!vocabulary.mayScan()) return [];
  const { lookup } = vocabulary;
  const before = /^\d/.test(code) ? "(?<!\\d)0*" : "";
  const after = /\d$/.test(code) && !bare.isUnfinished ? "(?!\\d)" : "";
  const place = new RegExp(!isKnown && code.length >= SURE_UNITS ? code : before + code + after);
  const entries = lookup.scanner
    .scan(code, containing)
    .filter(
      ({ form }) => form !== code && form.length <= MOST_CODE_UNITS && /^(?!0x).*\D/.test(form) && place.test(form),
    );
  const [example] = lookup.scanner.knownWords(entries);
  if (!example) return [];
  if (!bare.isUnfinished)
    vocabulary.notify(`"${bare.text}" was also found inside longer codes, such as ${example.text}.`);
  return [{ words: [listed(code, entries)], likeness: RELATED }];
}
