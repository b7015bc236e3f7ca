// Folding makes spellings equal that a reader would not tell apart in a search: case, width, ligatures, accents, and
// the forms of one letter or digit.
import { DIGIT, IGNORABLE, isAscii, lowerCase, MARK, normalize, OPTIONALLY_MARKED } from "./unicode/characters.js";

/** Letters that Unicode does not decompose, but that people type for one another. */
const PLAIN_LETTERS: Record<string, string | undefined> = {
  ß: "ss",
  ς: "σ",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ħ: "h",
  // The Persian, Urdu and Egyptian forms of alef, kaf, yeh and heh.
  "\u0671": "\u0627",
  "\u06a9": "\u0643",
  "\u06aa": "\u0643",
  "\u0649": "\u064a",
  "\u06cc": "\u064a",
  "\u06d2": "\u064a",
  "\u0629": "\u0647",
  "\u06be": "\u0647",
  "\u06c1": "\u0647",
  "\u06c3": "\u0647",
  "\u06d5": "\u0647",
  // Devanagari's candrabindu, for which most people write an anusvara, and its vowel of English loans, as in डॉक्टर.
  "\u0901": "\u0902",
  "\u0911": "\u0906",
  "\u0949": "\u093e",
  // The nuktas of Devanagari, Gurmukhi and Gujarati.
  "\u093c": "",
  "\u0a3c": "",
  "\u0abc": "",
};

const TATWEEL = 0x640;
/** Cyrillic stress marks, and the dots of ё. */
const CYRILLIC_ACCENTS = /(?<=[аеиоуыэюяієї])[\u0300\u0301]|(?<=е)\u0308/g;
/** A nasal consonant before a consonant of its class may be written as an anusvara: हिन्दी or हिंदी. */
const HALF_NASALS = /[ङञणन]\u094d(?=[क-घच-झट-ढत-धशषस])|म\u094d(?=[प-भ])/g;

/** A word in lower case and in one width, with its accents, less the characters that shape it and do not spell it. */
export function standardize(word: string): string {
  if (isAscii(word)) return word.toLowerCase();
  let visible = "";
  for (const character of lowerCase(normalize(word, "NFKC"))) {
    const point = character.codePointAt(0) as number;
    if (point !== TATWEEL && !IGNORABLE.has(point)) visible += character;
  }
  return normalize(visible, "NFC");
}

/** `letters` are the lower-case accented letters that a language counts as letters of their own, such as Swedish ö. */
export function fold(word: string, letters = ""): string {
  if (isAscii(word)) return word.toLowerCase();
  const standard = standardize(word);
  let folded = "";
  let from = 0;
  for (let at = 0; letters && at < standard.length; at++) {
    if (!letters.includes(standard[at])) continue;
    folded += plain(standard.slice(from, at), folded !== "") + standard[at];
    from = at + 1;
  }
  return folded + plain(standard.slice(from), folded !== "") || word;
}

/**
 * Drops the marks that writers leave out at will: Latin and Greek accents, Hebrew points and Arabic vowels. The rest
 * stay, because they make other letters: й, Indic and Thai vowels, Japanese voicing.
 */
function plain(text: string, afterLatin: boolean): string {
  let result = "";
  let marksAreOptional = afterLatin;
  for (const character of normalize(text, "NFD")) {
    const point = character.codePointAt(0) as number;
    const isDigit = DIGIT.has(point);
    if (!MARK.has(point)) marksAreOptional = isDigit || OPTIONALLY_MARKED.has(point);
    else if (marksAreOptional) continue;
    result += isDigit ? DIGIT.offsetOf(point) % 10 : (PLAIN_LETTERS[character] ?? character);
  }
  return isAscii(result)
    ? result
    : normalize(result.replace(CYRILLIC_ACCENTS, "").replace(HALF_NASALS, "\u0902"), "NFC");
}
