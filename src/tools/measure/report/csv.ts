import { stringify } from "csv-stringify/sync";
import type { Measurement } from "../measurement.js";

const COLUMNS: (keyof Measurement)[] = [
  "input",
  "alphabet",
  "coder",
  "symbols",
  "distinct",
  "payloadBits",
  "headerBits",
  "modelBits",
  "lexiconBits",
  "totalBits",
  "payloadVsStaticBits",
  "totalVsStaticBits",
  "bitsPerSymbol",
  "entropy",
  "inputBytes",
  "lossless",
  "encodeMBps",
  "decodeMBps",
  "blockSize",
  "window",
  "parts",
  "remember",
  "decoder",
  "tableBits",
  "level",
  "sweep",
  "namingBits",
  "longestCodeword",
  "minimalEstimate",
  "realisticEstimate",
  "symbolsPerLookup",
];

export function toCsv(measurements: Measurement[]): string {
  return stringify(measurements, {
    header: true,
    columns: COLUMNS,
    // A file's name must not become a formula in a spreadsheet, while a negative number must stay a number.
    cast: { string: (value) => ({ value, escape_formulas: true }), boolean: String },
  });
}
