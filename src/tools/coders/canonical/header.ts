// A canonical code as a header: each symbol's codeword length, under a Huffman code of the lengths themselves.
//
//   delta(longest + 1)
//   longest = 0:  delta(lone symbol + 1)
//   otherwise:    for each length from 0 to longest, gamma(1) if unused, else gamma(its own codeword's length + 2);
//                 then a codeword for each symbol of the alphabet
import { damaged } from "../../../base/errors.js";
import type { BitReader, BitWriter } from "../../../coding/bits.js";
import { readDelta, readGamma, writeDelta, writeGamma } from "../../../coding/elias.js";
import { huffmanLengths } from "../../../coding/huffman-lengths.js";
import { readBitByBit } from "./bit-by-bit.js";
import { CanonicalCode, CanonicalEncoder } from "./code.js";

/** Huffman's lengths stay near 40, but two queues fed out of order can go log(symbols) * log(alphabet) deep. */
const MAX_LENGTH = 1023;

export function huffmanCode(counts: Uint32Array): CanonicalCode {
  return new CanonicalCode(
    huffmanLengths(counts),
    counts.findIndex((count) => count > 0),
  );
}

export function writeCode(code: CanonicalCode, writer: BitWriter): void {
  const { lengths, longest } = code;
  writeDelta(writer, longest + 1);
  if (longest === 0) {
    writeDelta(writer, code.sorted[0] + 1);
    return;
  }
  const uses = Uint32Array.from(code.leaves);
  uses[0] = lengths.length - code.sorted.length;
  const lengthCode = huffmanCode(uses);
  for (let length = 0; length <= longest; length++) {
    writeGamma(writer, uses[length] === 0 ? 1 : lengthCode.lengths[length] + 2);
  }
  const encoder = new CanonicalEncoder(lengthCode);
  for (let symbol = 0; symbol < lengths.length; symbol++) encoder.write(lengths[symbol], writer);
}

export function readCode(reader: BitReader, alphabetSize: number): CanonicalCode {
  const longest = readDelta(reader) - 1;
  if (longest > MAX_LENGTH) throw damaged("a codeword is impossibly long");
  const lengths = new Uint16Array(alphabetSize);
  if (longest === 0) {
    const lone = readDelta(reader) - 1;
    if (lone >= alphabetSize) throw damaged("a symbol lies outside the alphabet");
    return new CanonicalCode(lengths, lone);
  }
  const lengthLengths = new Uint16Array(longest + 1);
  for (let length = 0; length <= longest; length++) {
    const stored = readGamma(reader);
    if (stored > MAX_LENGTH) throw damaged("a codeword is impossibly long");
    lengthLengths[length] = Math.max(0, stored - 2);
  }
  const lengthCode = new CanonicalCode(lengthLengths, longest);
  for (let symbol = 0; symbol < alphabetSize; symbol++) lengths[symbol] = readBitByBit(lengthCode, reader);
  return new CanonicalCode(lengths);
}
