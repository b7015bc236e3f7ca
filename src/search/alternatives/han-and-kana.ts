import { unpackTable } from "../../text/unicode/characters.js";
import { textOf, type Word } from "../query/query.js";
import { isUnspaced } from "../query/unspaced.js";
import { listed } from "../terms/entries.js";
import { type Source, VARIANT, type Vocabulary } from "./alternative.js";
import { SIMPLIFIED, TRADITIONAL } from "./han-table.js";

const KANA_DISTANCE = 0x60;
/** Without its long vowel, a shorter word is the start of too many others: カレー and カレンダー. */
const LONG_FINAL_VOWEL = /[ァ-ヺー]{3}ー$/;

let hanVariants: Map<string, string> | undefined;

/** Simplified and traditional characters, hiragana and katakana, and katakana with and without a final ー. */
export const hanAndKana: Source = ({ words }, vocabulary) => {
  if (!words.some(({ text }) => isUnspaced(text))) return [];
  const folded = words.map((word) => ({ ...word, text: vocabulary.analyzer.fold(word.text) }));
  const variants = [
    folded.map((word) => withHanVariants(word, vocabulary)),
    // One kana alone is a syllable of any word.
    ...(words.length > 1
      ? [shifted(folded, /[ぁ-ゖ]/, KANA_DISTANCE), shifted(folded, /[ァ-ヶ]/, -KANA_DISTANCE)]
      : []),
  ].filter((variant) => variant.some((word, at) => word !== folded[at]));
  if (LONG_FINAL_VOWEL.test(textOf(folded))) variants.push(folded.slice(0, -1));
  return variants.map((variant) => ({ words: variant, likeness: VARIANT }));
};

function shifted(words: Word[], kana: RegExp, distance: number): Word[] {
  const shift = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) + distance);
  return words.map((word) => (kana.test(word.text) ? { ...word, text: word.text.replace(kana, shift) } : word));
}

/** A character may have several variants, and a text may mix both kinds. So each stands for itself and for all of them. */
function withHanVariants(word: Word, { lookup }: Vocabulary): Word {
  hanVariants ??= loadHanVariants();
  const entriesOf = (text: string) => lookup.entriesOf({ text, match: "spelling" });
  const others = [...(hanVariants.get(word.text) ?? "")].flatMap(entriesOf);
  return others.length > 0 ? { ...listed(word.text, [...entriesOf(word.text), ...others]), gap: word.gap } : word;
}

function loadHanVariants(): Map<string, string> {
  const variants = new Map<string, string>();
  const add = (from: string, to: string) => variants.set(from, (variants.get(from) ?? "") + to);
  unpackTable(SIMPLIFIED).forEach((point, at) => {
    add(String.fromCharCode(point), TRADITIONAL[at]);
    add(TRADITIONAL[at], String.fromCharCode(point));
  });
  return variants;
}
