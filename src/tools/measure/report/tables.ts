// Measurements as tables of text, which the terminal and the page both show.

import { formatNumber } from "../../../base/format-number.js";
import type { Parameter } from "../../coders/common/coder.js";
import type { Measurement } from "../measurement.js";

/** The measurements of one input under one alphabet. */
export interface Table {
  title: string;
  summary: string;
  notes: string[];
  measurements: Measurement[];
  header: string[];
  cells: string[][];
}

/** The papers' letters. */
export const LETTERS: Record<Parameter, string> = { blockSize: "B", window: "d", parts: "K", remember: "k" };

export const inBytes = (bits: number): string => formatNumber(Math.ceil(bits / 8));
export const speedText = (speed?: number): string => (speed === undefined ? "" : speed.toFixed(speed < 100 ? 1 : 0));

export function signed(value: number, text: string): string {
  return value > 0 ? `+${text}` : value < 0 ? `-${text}` : text;
}

/** The difference between two sizes as they are shown, each rounded up to bytes. */
function difference(bits: number, aboveStatic: number): string {
  const bytes = Math.ceil(bits / 8) - Math.ceil((bits - aboveStatic) / 8);
  return signed(bytes, formatNumber(Math.abs(bytes)));
}

export function settingsText(row: Measurement, omit?: Parameter): string {
  const parameters = (Object.keys(LETTERS) as Parameter[]).filter((key) => row[key] !== undefined && key !== omit);
  const parts = parameters.map((key) => `${LETTERS[key]}=${row[key]}`);
  if (row.decoder) parts.push(row.tableBits ? `${row.decoder}/${row.tableBits}` : row.decoder);
  if (row.level !== undefined) parts.push(`level ${row.level}`);
  return parts.join(" ");
}

export function groupBy<T>(items: T[], keyOf: (item: T) => unknown[]): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

const HEADER = ["coder", "setting", "payload", "vs static", "bits/sym", "header", "total", "vs static", "enc", "dec"];

function cellsOf(row: Measurement): string[] {
  const { payloadBits, payloadVsStaticBits } = row;
  const split =
    payloadVsStaticBits === undefined
      ? ["", "", "", ""]
      : [
          inBytes(payloadBits),
          difference(payloadBits, payloadVsStaticBits),
          row.bitsPerSymbol.toFixed(3),
          inBytes(row.headerBits),
        ];
  const total = [inBytes(row.totalBits), difference(row.totalBits, row.totalVsStaticBits)];
  return [row.coder, settingsText(row), ...split, ...total, speedText(row.encodeMBps), speedText(row.decodeMBps)];
}

function tableOf(measurements: Measurement[]): Table {
  const { input, alphabet, inputBytes, symbols, distinct, entropy } = measurements[0];
  const notes = ["Sizes are in bytes; enc and dec are MB of input a second."];
  const lexiconBits = measurements.find((row) => row.lexiconBits > 0)?.lexiconBits;
  if (lexiconBits) notes.push(`Each header includes the lexicon's ${inBytes(lexiconBits)} bytes.`);
  if (measurements.some((row) => !row.lossless)) notes.push("This alphabet drops the white space.");
  return {
    title: `${input} as ${alphabet}`,
    summary:
      `${formatNumber(inputBytes)} bytes, ${formatNumber(symbols)} symbols, ${formatNumber(distinct)} distinct, ` +
      `entropy ${entropy.toFixed(3)} bits a symbol (${inBytes(entropy * symbols)} bytes)`,
    notes,
    measurements,
    header: HEADER,
    cells: measurements.map(cellsOf),
  };
}

export function tablesOf(measurements: Measurement[]): Table[] {
  return groupBy(measurements, (row) => [row.input, row.alphabet, row.inputBytes]).map(tableOf);
}
