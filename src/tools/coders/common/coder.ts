// What every coder has in common. The command line loads this file at start, so it imports only types.
import type { BitReader, BitWriter } from "../../../coding/bits.js";

/** The names of the coders, in the order that reports list them. */
export const CODER_NAMES = Object.freeze([
  "static",
  "fgk",
  "vitter",
  "window",
  "forward",
  "forward-independent",
  "forward-incremental",
  "partial-sort",
  "blocked",
  "bubble",
  "bubble-for",
] as const);

/** The name of a coder. */
export type CoderName = (typeof CODER_NAMES)[number];

/** The names of the ways to decode `static`. All of them read the same bits. */
export const DECODER_NAMES = Object.freeze(["bit-by-bit", "moffat-turpin", "two-level", "multi-codeword"] as const);

/** The name of a way to decode `static`. */
export type DecoderName = (typeof DECODER_NAMES)[number];

/** A symbol then fits one call of `BitWriter.write`, and a table entry has room for a length beside it. */
export const MAX_ALPHABET = 2 ** 24;
/** A count and a symbol then fit one double, which is what the sorts order. */
export const MAX_SYMBOLS = 2 ** 28;
export const MAX_TABLE_BITS = 16;

/** Adjusts a coder. Each coder reads the settings that concern it, and has a default for each. */
export interface CoderSettings {
  /** Symbols in a block: `forward-independent`, `forward-incremental`, `blocked`, `bubble` and `bubble-for`. */
  blockSize?: number;
  /** How many of the latest symbols `window` counts (Knuth's d). */
  window?: number;
  /** Into how many parts `partial-sort` divides the counts (Klein and Shapira's K). */
  parts?: number;
  /** How many of the latest blocks `bubble-for` counts (Klein and Shapira's k). */
  remember?: number;
  /** How `static` is decoded. */
  decoder?: DecoderName;
  /** The bits that index the decoding table of `static`, 1 to 16. By default Nekritch's size estimate picks them. */
  tableBits?: number;
}

/** The settings that change the bits written, so that the decoder must be told them. */
export const PARAMETERS = ["blockSize", "window", "parts", "remember"] as const;
export type Parameter = (typeof PARAMETERS)[number];

export interface Message {
  symbols: Uint32Array;
  /** Every symbol is below this. Not all need occur. */
  alphabetSize: number;
}

/** The model is kept apart from the codewords, so that each can be measured. */
export interface Streams<T> {
  header: T;
  payload: T;
}

/** Observations on one message beside its size. */
export interface CoderFacts {
  /** The payload bits that say which symbol is new, after an escape has said that one is. */
  namingBits?: number;
  /** In bits. */
  longestCodeword?: number;
  /** The fewest symbols of any message with this code (Nekritch's minimal estimate). */
  minimalEstimate?: number;
  /** Nekritch's "realistic" estimate of the number of symbols, which picks the table size. */
  realisticEstimate?: number;
  /** The bits that index the decoding table. */
  tableBits?: number;
  /** Symbols decoded for each read of the bit stream. A codeword longer than the table's index takes two reads. */
  symbolsPerLookup?: number;
}

/** A coder is given messages of at least one symbol, and a value for each parameter that it has a default for. */
export interface Coder<Own extends Parameter = Parameter> {
  defaults(alphabetSize: number): Record<Own, number>;
  encode(message: Message, to: Streams<BitWriter>, settings: CoderSettings & Record<Own, number>): void;
  /** Fills `message.symbols`. On damaged bits it ends all the same: with symbols of the alphabet, or by throwing. */
  decode(message: Message, from: Streams<BitReader>, settings: CoderSettings & Record<Own, number>): void;
  facts?(message: Message, settings: CoderSettings): CoderFacts;
}
