// The public entry `foreword-index/coders`. It loads no SQLite.

import { ForewordError, isDamage } from "./base/errors.js";
import { type CoderName, type CoderSettings, MAX_ALPHABET } from "./tools/coders/common/coder.js";
import { decodeMessage, type Encoded, encodeMessage } from "./tools/coders/registry.js";
import { measureBytes } from "./tools/measure/measure.js";
import type { Measurement } from "./tools/measure/measurement.js";
import type { MeasureOptions } from "./tools/measure/options.js";

export { type ErrorCode, ForewordError } from "./base/errors.js";
export { CODER_NAMES, type CoderName, type CoderSettings, type DecoderName } from "./tools/coders/common/coder.js";
export type { Encoded } from "./tools/coders/registry.js";
export { ALPHABET_NAMES, type AlphabetName, type LosslessAlphabet } from "./tools/measure/alphabets/names.js";
export { type CompressOptions, compress, decompress } from "./tools/measure/container.js";
export type { Measurement } from "./tools/measure/measurement.js";
export type { MeasureOptions } from "./tools/measure/options.js";

/** How to encode symbols. */
export interface EncodeOptions extends CoderSettings {
  /** By default `forward`. */
  coder?: CoderName;
  /** Every symbol must be below this, which is at most 2^24. By default it is the largest symbol plus one. */
  alphabetSize?: number;
}

/** Encodes up to 2^28 symbols, each a whole number below 2^24. */
export function encode(symbols: ArrayLike<number>, options: EncodeOptions = {}): Encoded {
  if (typeof symbols?.length !== "number") throw new ForewordError("BAD_INPUT", "The symbols must be an array.");
  const bound = options.alphabetSize ?? MAX_ALPHABET;
  let largest = -1;
  for (let at = 0; at < symbols.length; at++) {
    const symbol = symbols[at];
    if (!Number.isInteger(symbol) || symbol < 0 || symbol >= bound) {
      throw new ForewordError("BAD_INPUT", `The symbol at index ${at} is not a whole number below ${bound}.`);
    }
    if (symbol > largest) largest = symbol;
  }
  const { coder = "forward", alphabetSize = largest + 1 } = options;
  const array = symbols instanceof Uint32Array ? symbols : new Uint32Array(symbols);
  return encodeMessage(coder, { symbols: array, alphabetSize }, options);
}

/**
 * Restores the symbols that were given to `encode`. There is no checksum here, so altered bits may decode to other
 * symbols; `compress` has one.
 * @throws ForewordError with the code `DAMAGED` if the bits cannot be what the coder wrote.
 */
export function decode(encoded: Encoded): Uint32Array {
  try {
    return decodeMessage(encoded);
  } catch (error) {
    if (!isDamage(error)) throw error;
    throw new ForewordError("DAMAGED", `The symbols cannot be decoded: ${error.message}.`, { cause: error });
  }
}

/** Compares coders on up to 256 MiB of bytes. The result is what `foreword measure --json` prints. */
export function measure(input: Uint8Array, options: MeasureOptions = {}): Measurement[] {
  return measureBytes(input, options);
}
