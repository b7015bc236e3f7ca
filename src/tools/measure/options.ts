// The command line loads this file at start, so it imports only types.
import type { CoderName, DecoderName } from "../coders/common/coder.js";
import type { AlphabetName } from "./alphabets/names.js";

export const BASELINE_NAMES = ["gzip", "brotli"] as const;
export type BaselineName = (typeof BASELINE_NAMES)[number];
export const MAX_BROTLI_LEVEL = 11;

export type OneOrMore<T> = T | readonly T[];

/** What to measure. Where an option is given a list, each value is measured. */
export interface MeasureOptions {
  /** The `input` of each measurement. By default it is empty. */
  name?: string;
  /** By default `words`. */
  alphabet?: OneOrMore<AlphabetName>;
  /** By default every coder, `gzip` and `brotli`. */
  coder?: OneOrMore<CoderName | BaselineName>;
  /** As in `CoderSettings`. */
  blockSize?: OneOrMore<number>;
  /** As in `CoderSettings`. */
  window?: OneOrMore<number>;
  /** As in `CoderSettings`. */
  parts?: OneOrMore<number>;
  /** As in `CoderSettings`. */
  remember?: OneOrMore<number>;
  /** As in `CoderSettings`. */
  decoder?: OneOrMore<DecoderName>;
  /** As in `CoderSettings`. */
  tableBits?: OneOrMore<number>;
  /** Tries a range of block sizes, windows and parts wherever none is given. */
  sweep?: boolean;
  /** From 0 to 11; by default 9. */
  brotliLevel?: number;
}

/** The distinct values given, or else the fallback. */
export function listOf<T>(given: OneOrMore<T> | undefined, fallback: readonly T[] = []): T[] {
  const values = given === undefined ? [] : ([given].flat() as T[]);
  return [...new Set(values.length > 0 ? values : fallback)];
}
