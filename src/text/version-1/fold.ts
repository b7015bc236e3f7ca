// Folding as index format 1 stored it. It must never change.
import { IGNORABLE, isAscii, lowerCase, MARK, normalize, OPTIONALLY_MARKED } from "../unicode/characters.js";

/** Letters that Unicode does not decompose, but that people type as their plain neighbours. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  ς: "σ",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ħ: "h",
};

let expressions: { invisible: RegExp; optionalMarks: RegExp[] } | undefined;

/** `letters` are the lower-case accented letters that a language counts as letters of their own, such as Swedish ö. */
export function fold(word: string, letters = ""): string {
  if (isAscii(word)) return word.toLowerCase();
  expressions ??= {
    invisible: new RegExp(`[${IGNORABLE.pattern}\u0640]`, "gu"),
    optionalMarks: [
      new RegExp(`(?<=[${OPTIONALLY_MARKED.pattern}0-9])[${MARK.pattern}]+`, "gu"),
      /(?<=[аеиоуыэюяієї])[\u0300\u0301]|(?<=е)\u0308/gu,
    ],
  };
  const { invisible, optionalMarks } = expressions;
  const plain = (text: string): string => {
    const unmarked = optionalMarks.reduce((rest, marks) => rest.replace(marks, ""), normalize(text, "NFD"));
    const respelled = unmarked.replace(/[ßςæœøłđıħ]/g, (letter) => PLAIN_LETTERS[letter]);
    return normalize(respelled, "NFC");
  };
  const lower = lowerCase(normalize(word, "NFKC")).replace(invisible, "");
  const folded = letters ? normalize(lower, "NFC").replace(new RegExp(`[^${letters}]+`, "gu"), plain) : plain(lower);
  return folded || word;
}
