// Static Huffman coding: one canonical code for the whole message, sent ahead as codeword lengths.
import type { BitReader, BitWriter } from "../../../coding/bits.js";
import type { Coder, CoderFacts, CoderSettings, DecoderName, Message, Streams } from "../common/coder.js";
import { countSymbols } from "../common/counts.js";
import { decodeBitByBit } from "./bit-by-bit.js";
import { type CanonicalCode, CanonicalEncoder } from "./code.js";
import { huffmanCode, readCode, writeCode } from "./header.js";
import { decodeMoffatTurpin } from "./moffat-turpin.js";
import { countLookups, decodeMultiCodeword } from "./multi-codeword.js";
import { minimalEstimate, realisticEstimate, tableBitsFor } from "./size-estimate.js";
import { decodeTwoLevel } from "./two-level.js";

type Decoder = (code: CanonicalCode, reader: BitReader, symbols: Uint32Array, tableBits: number) => void;

export const DEFAULT_DECODER: DecoderName = "multi-codeword";

const DECODERS: Record<DecoderName, Decoder> = {
  "bit-by-bit": decodeBitByBit,
  "moffat-turpin": decodeMoffatTurpin,
  "two-level": decodeTwoLevel,
  "multi-codeword": decodeMultiCodeword,
};

export function encodeWithCode(code: CanonicalCode, symbols: Uint32Array, to: Streams<BitWriter>): void {
  writeCode(code, to.header);
  new CanonicalEncoder(code).writeAll(symbols, to.payload);
}

/** Reads what `encodeWithCode` wrote, whichever way the code was built. */
export function decodeWithCode(message: Message, from: Streams<BitReader>, settings: CoderSettings): void {
  const code = readCode(from.header, message.alphabetSize);
  const decode = DECODERS[settings.decoder ?? DEFAULT_DECODER];
  if (code.longest === 0) message.symbols.fill(code.sorted[0]);
  else decode(code, from.payload, message.symbols, settings.tableBits ?? tableBitsFor(code));
}

function facts(message: Message, { decoder = DEFAULT_DECODER, tableBits }: CoderSettings): CoderFacts {
  const code = huffmanCode(countSymbols(message));
  const ofCode = {
    longestCodeword: code.longest,
    minimalEstimate: minimalEstimate(code),
    realisticEstimate: realisticEstimate(code),
  };
  if (decoder === "bit-by-bit" || code.longest === 0) return ofCode;
  const bits = tableBits ?? tableBitsFor(code);
  const lookups = countLookups(code.lengths, message.symbols, bits, decoder === "multi-codeword");
  return { ...ofCode, tableBits: bits, symbolsPerLookup: message.symbols.length / lookups };
}

export const staticCoder: Coder<never> = {
  defaults: () => ({}),
  encode: (message, to) => encodeWithCode(huffmanCode(countSymbols(message)), message.symbols, to),
  decode: decodeWithCode,
  facts,
};
