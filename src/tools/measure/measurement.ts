import type { CoderFacts, CoderSettings, Parameter } from "../coders/common/coder.js";

/** What one coder did with one input. Every size is of bits that were written, and then decoded again. */
export interface Measurement extends CoderSettings, CoderFacts {
  /** The name of what was measured. */
  input: string;
  /** How it was cut into symbols. */
  alphabet: string;
  /** A coder's name, or `gzip` or `brotli`. */
  coder: string;
  /** The size of the input. */
  inputBytes: number;
  /** False if the symbols leave out some of the input, so that their sizes do not compare with gzip's. */
  lossless: boolean;
  /** The number of symbols. */
  symbols: number;
  /** The number of different symbols. */
  distinct: number;
  /** The zero-order entropy, in bits a symbol. */
  entropy: number;
  /** The codewords: the whole cost where the lexicon and its counts are there anyway. */
  payloadBits: number;
  /** What else a stand-alone file needs: `modelBits` and `lexiconBits`. */
  headerBits: number;
  /** The counts or codeword lengths that the coder sends ahead. */
  modelBits: number;
  /** The spellings of the symbols. */
  lexiconBits: number;
  /** Payload and header together. */
  totalBits: number;
  /** `payloadBits` less that of `static`. gzip and Brotli have none: their payload is a stand-alone file. */
  payloadVsStaticBits?: number;
  /** `totalBits` less that of `static`. */
  totalVsStaticBits: number;
  /** `payloadBits` divided by `symbols`. */
  bitsPerSymbol: number;
  /** Millions of input bytes a second, from symbols to bits, building the model included. */
  encodeMBps?: number;
  /** Millions of input bytes a second, from bits to symbols. */
  decodeMBps?: number;
  /** The level of gzip or Brotli. */
  level?: number;
  /** The setting that varies over this coder's measurements, if one does. */
  sweep?: Parameter;
}
