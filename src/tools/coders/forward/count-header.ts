// The header of Klein, Saadia and Shapira: Elias's delta code of count + 1, for each symbol of the alphabet in order.
import { damaged } from "../../../base/errors.js";
import type { BitReader, BitWriter } from "../../../coding/bits.js";
import { readDelta, writeDelta } from "../../../coding/elias.js";

export function writeCounts(counts: Uint32Array, writer: BitWriter): void {
  for (let symbol = 0; symbol < counts.length; symbol++) writeDelta(writer, counts[symbol] + 1);
}

export function readCounts(reader: BitReader, alphabetSize: number, total: number): Uint32Array {
  const counts = new Uint32Array(alphabetSize);
  let sum = 0;
  for (let symbol = 0; symbol < alphabetSize; symbol++) {
    counts[symbol] = readDelta(reader) - 1;
    sum += counts[symbol];
  }
  checkTotal(sum, total);
  return counts;
}

export function checkTotal(sum: number, total: number): void {
  if (sum !== total) throw damaged("the counts do not add up to the number of symbols");
}
