// Folding makes spellings equal that a reader would not tell apart in a search: case, width, ligatures, accents.

const ASCII = /^[\0-\x7f]*$/;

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

/** Soft hyphens, joiners, variation selectors and the Arabic tatweel: they shape a word and do not spell it. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}|\u0640/gu;

/**
 * Marks that writers leave out at will: Latin and Greek accents, Hebrew points, Arabic vowels, Cyrillic stress and
 * the dots of ё. The rest stay, because they make other letters: й, Indic and Thai vowels, Japanese voicing.
 */
const OPTIONAL_MARKS = [
  /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\d])\p{M}+/gu,
  /(?<=[аеиоуыэюяієї])[\u0300\u0301]|(?<=е)\u0308/gu,
];

/** `letters` are the lower-case accented letters that a language counts as letters of their own, such as Swedish ö. */
export function fold(word: string, letters = ""): string {
  if (ASCII.test(word)) return word.toLowerCase();
  const lower = word.normalize("NFKC").toLowerCase().replace(INVISIBLE, "");
  const folded = letters ? lower.normalize("NFC").replace(new RegExp(`[^${letters}]+`, "gu"), plain) : plain(lower);
  return folded || word;
}

function plain(text: string): string {
  return OPTIONAL_MARKS.reduce((rest, marks) => rest.replace(marks, ""), text.normalize("NFD"))
    .replace(/[ßςæœøłđıħ]/g, (letter) => PLAIN_LETTERS[letter])
    .normalize("NFC");
}
