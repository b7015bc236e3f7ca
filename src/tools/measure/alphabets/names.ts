// The command line loads this file at start, so it imports nothing.

export const LOSSLESS_ALPHABETS = ["bytes", "2-grams", "3-grams", "4-grams", "words"] as const;

/** The names of the ways to cut bytes into symbols. */
export const ALPHABET_NAMES = Object.freeze([...LOSSLESS_ALPHABETS, "whitespace-words"] as const);

/** A way to cut bytes into symbols. */
export type AlphabetName = (typeof ALPHABET_NAMES)[number];

/** An alphabet from which the bytes can be restored: any but `whitespace-words`, which drops the white space. */
export type LosslessAlphabet = (typeof LOSSLESS_ALPHABETS)[number];
