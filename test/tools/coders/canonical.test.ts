import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BitReader, BitWriter } from "../../../src/coding/bits.js";
import { CanonicalCode, CanonicalEncoder } from "../../../src/tools/coders/canonical/code.js";
import { huffmanCode } from "../../../src/tools/coders/canonical/header.js";
import { minimalEstimate } from "../../../src/tools/coders/canonical/size-estimate.js";
import { decodeWithCode, encodeWithCode } from "../../../src/tools/coders/canonical/static.js";
import { DECODER_NAMES } from "../../../src/tools/coders/common/coder.js";
import { bitsOf, countsOf, huffmanCost, messages, payloadBits } from "./support.js";

/** Complete codes of any shape: each step splits a leaf, half the time the newest. */
const codeLengths = fc.array(fc.tuple(fc.boolean(), fc.nat()), { maxLength: 300, size: "max" }).map((splits) => {
  const lengths = [1, 1];
  for (const [newest, leaf] of splits) lengths.push(++lengths[newest ? lengths.length - 1 : leaf % lengths.length]);
  return lengths;
});
const comb = [...Array.from({ length: 300 }, (_, at) => at + 1), 300];

describe("canonical codes", () => {
  it("have the codewords of Nekritch's example", () => {
    const encoder = new CanonicalEncoder(
      new CanonicalCode(Uint8Array.of(3, ...Array(8).fill(4), ...Array(12).fill(5))),
    );
    const codewords = [0, 1, 8, 9, 20].map((symbol) => bitsOf((writer) => encoder.write(symbol, writer)));
    expect(codewords).toEqual(["000", "0010", "1001", "10100", "11111"]);
  });

  it("cost what the textbook construction does", () => {
    fc.assert(
      fc.property(messages, (message) => {
        expect(payloadBits("static", message)).toBe(huffmanCost(countsOf(message.symbols, message.alphabetSize)));
      }),
    );
  });

  it.each(DECODER_NAMES)("of any shape and depth are read by %s", (decoder) => {
    fc.assert(
      fc.property(codeLengths, fc.integer({ min: 1, max: 16 }), (lengths, tableBits) => {
        const symbols = Uint32Array.from([...lengths.keys(), ...[...lengths.keys()].reverse()]);
        const writer = new BitWriter();
        encodeWithCode(new CanonicalCode(Uint16Array.from(lengths)), symbols, { header: writer, payload: writer });
        const reader = new BitReader(writer.finish());
        const message = { symbols: new Uint32Array(symbols.length), alphabetSize: lengths.length };
        decodeWithCode(message, { header: reader, payload: reader }, { decoder, tableBits });
        expect(message.symbols).toEqual(symbols);
        expect(reader.position).toBe(writer.bitLength);
      }),
      { examples: [[comb, 12]] },
    );
  });

  it.each([[[1]], [[1, 2]], [[1, 1, 1]], [[1, 1, 1, 1]], [[2, 2]]])("cannot have the lengths %j", (lengths) => {
    expect(() => new CanonicalCode(Uint8Array.from(lengths))).toThrow("no complete code");
  });

  it("never come from a message shorter than the minimal estimate", () => {
    fc.assert(
      fc.property(messages, ({ symbols, alphabetSize }) => {
        expect(minimalEstimate(huffmanCode(countsOf(symbols, alphabetSize)))).toBeLessThanOrEqual(symbols.length);
      }),
    );
  });
});
