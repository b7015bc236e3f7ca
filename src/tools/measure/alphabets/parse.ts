import { ForewordError } from "../../../base/errors.js";
import { checkChoice } from "../../coders/registry.js";
import { parseGrams } from "./grams.js";
import type { Parsed } from "./lexicon.js";
import { ALPHABET_NAMES, type AlphabetName } from "./names.js";
import { parseWhitespaceWords } from "./whitespace-words.js";
import { parseWords } from "./words.js";

/** The coders need the whole message, so the input is held in memory, at four bytes a symbol. */
export const MAX_INPUT_BYTES = 256 * 2 ** 20;
export const BYTE_VALUES = 256;

const PARSERS: Record<AlphabetName, (text: Uint8Array) => Parsed> = {
  bytes: (text) => ({ symbols: new Uint32Array(text), alphabetSize: BYTE_VALUES }),
  "2-grams": (text) => parseGrams(text, 2),
  "3-grams": (text) => parseGrams(text, 3),
  "4-grams": (text) => parseGrams(text, 4),
  words: parseWords,
  "whitespace-words": parseWhitespaceWords,
};

export function checkBytes(input: Uint8Array, limit: number): void {
  if (!(input instanceof Uint8Array)) throw new ForewordError("BAD_INPUT", "The input must be a Uint8Array or Buffer.");
  if (input.length > limit) throw new ForewordError("LIMIT", `The input is over the limit of ${limit / 2 ** 20} MiB.`);
}

export function parse(text: Uint8Array, alphabet: AlphabetName): Parsed {
  checkChoice("alphabet", alphabet, ALPHABET_NAMES);
  checkBytes(text, MAX_INPUT_BYTES);
  return PARSERS[alphabet](text);
}
