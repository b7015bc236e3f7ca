// gzip and Brotli, for scale. They find repeated strings, which no coder of single symbols does.
import { brotliCompressSync, brotliDecompressSync, constants, gunzipSync, gzipSync } from "node:zlib";
import { type Cost, checkRestored } from "./comparison.js";
import type { BaselineName } from "./options.js";
import { timed } from "./timing.js";

const GZIP_LEVEL = 9;
/** Levels 10 and 11 would take longer than all the other coders together. */
const BROTLI_LEVEL = 9;

function brotli(input: Uint8Array, level: number): Buffer {
  const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN, BROTLI_PARAM_SIZE_HINT, BROTLI_MAX_WINDOW_BITS } = constants;
  return brotliCompressSync(input, {
    params: {
      [BROTLI_PARAM_QUALITY]: level,
      [BROTLI_PARAM_LGWIN]: BROTLI_MAX_WINDOW_BITS,
      [BROTLI_PARAM_SIZE_HINT]: input.length,
    },
  });
}

export type BaselineCost = Cost & { level: number };

export function runBaseline(name: BaselineName, input: Uint8Array, brotliLevel = BROTLI_LEVEL): BaselineCost {
  const level = name === "gzip" ? GZIP_LEVEL : brotliLevel;
  const encoding = timed(() => (name === "gzip" ? gzipSync(input, { level }) : brotli(input, level)));
  const decoding = timed(() => (name === "gzip" ? gunzipSync : brotliDecompressSync)(encoding.result));
  checkRestored(name, decoding.result, input);
  const payloadBits = 8 * encoding.result.length;
  return { level, payloadBits, standalone: true, encodeSeconds: encoding.seconds, decodeSeconds: decoding.seconds };
}
