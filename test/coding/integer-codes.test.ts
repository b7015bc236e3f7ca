import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BitReader, BitWriter } from "../../src/coding/bits.js";
import { deltaBits, gammaBits, readDelta, readGamma, writeDelta, writeGamma } from "../../src/coding/elias.js";
import { golombDivisor, readGolomb, writeGolomb } from "../../src/coding/golomb.js";
import { bitsOf } from "../tools/coders/support.js";

const ofAnyWidth = (widest) =>
  fc.integer({ min: 1, max: widest }).chain((width) => fc.integer({ min: 2 ** (width - 1), max: 2 ** width - 1 }));

function expectRoundTrip(values, write, read) {
  const writer = new BitWriter();
  for (const value of values) write(writer, value);
  const reader = new BitReader(writer.finish());
  expect(values.map(() => read(reader))).toEqual(values);
  expect(reader.position).toBe(writer.bitLength);
  return writer.bitLength;
}

describe.each([
  ["gamma", writeGamma, readGamma, gammaBits, ["1", "010", "011", "00100", "0001001"]],
  ["delta", writeDelta, readDelta, deltaBits, ["1", "0100", "0101", "01100", "00100001"]],
])("Elias's %s code", (_, write, read, bits, codewords) => {
  it("has the textbook codewords", () => {
    expect([1, 2, 3, 4, 9].map((value) => bitsOf((writer) => write(writer, value)))).toEqual(codewords);
  });

  it("takes 32-bit numbers, in the bits it predicts", () => {
    fc.assert(
      fc.property(fc.array(ofAnyWidth(32)), (values) => {
        expect(expectRoundTrip(values, write, read)).toBe(values.reduce((sum, value) => sum + bits(value), 0));
      }),
    );
  });

  it("rejects a run of zeros", () => {
    expect(() => read(new BitReader(new Uint8Array(16)))).toThrow("too large");
  });
});

describe("Golomb's code", () => {
  it("has the textbook codewords", () => {
    const codewords = [1, 2, 3, 4, 7].map((value) => bitsOf((writer) => writeGolomb(writer, value, 3)));
    expect(codewords).toEqual(["10", "110", "111", "010", "0010"]);
  });

  it("takes any divisor", () => {
    fc.assert(
      fc.property(ofAnyWidth(31), fc.array(fc.tuple(fc.nat(80), fc.nat())), (divisor, pairs) => {
        expectRoundTrip(
          pairs.map(([quotient, rest]) => quotient * divisor + (rest % divisor) + 1),
          (writer, value) => writeGolomb(writer, value, divisor),
          (reader) => readGolomb(reader, divisor),
        );
      }),
    );
  });

  it("picks a divisor near 0.69 times the mean gap", () => {
    expect([1, 500, 1000].map((hits) => golombDivisor(hits, 1000))).toEqual([693, 1, 1]);
  });

  it("rejects a quotient that never ends", () => {
    expect(() => readGolomb(new BitReader(new Uint8Array(16)), 5)).toThrow("ends too early");
  });
});
