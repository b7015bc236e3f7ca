import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { deltaBits } from "../../../src/coding/elias.js";
import { encodeMessage } from "../../../src/tools/coders/registry.js";
import { countsOf, messageOf, messages, payloadBits } from "./support.js";

describe("forward coding", () => {
  it.each([1, 10, 1000])("takes about half of dynamic on CAAB(BBAA)^%i", (k) => {
    const letters = [...`CAAB${"BBAA".repeat(k)}`];
    const message = messageOf(
      letters.map((letter) => "ABC".indexOf(letter)),
      3,
    );
    // The paper's 4k + 5 includes the last two As, which are certain.
    expect(payloadBits("forward", message)).toBe(4 * k + 3);
    expect(payloadBits("static", message)).toBe(6 * k + 6);
    expect(payloadBits("vitter", message)).toBe(8 * k + 7);
    expect(payloadBits("fgk", message)).toBe(8 * k + 7);
  });

  it("sends delta(count + 1) for each symbol ahead", () => {
    fc.assert(
      fc.property(messages, (message) => {
        const counts = countsOf(message.symbols, message.alphabetSize);
        const expected = counts.reduce((sum, count) => sum + deltaBits(count + 1), 0);
        expect(encodeMessage("forward", message).headerBits).toBe(expected);
      }),
    );
  });

  it("in incremental blocks is forward at B = 1, static at B = n, and never worse than static", () => {
    fc.assert(
      fc.property(messages, fc.integer({ min: 2, max: 30 }), (message, between) => {
        const withBlock = (blockSize) => encodeMessage("forward-incremental", message, { blockSize });
        expect(withBlock(1).payload).toEqual(encodeMessage("forward", message).payload);
        expect(withBlock(message.symbols.length).payloadBits).toBe(payloadBits("static", message));
        expect(withBlock(between).payloadBits).toBeLessThanOrEqual(payloadBits("static", message));
      }),
    );
  });

  it("in independent blocks costs what the blocks cost alone, and at most a bit more header each", () => {
    fc.assert(
      fc.property(messages, fc.integer({ min: 1, max: 200 }), (message, blockSize) => {
        const alone = { payload: 0, header: 0 };
        for (let start = 0; start < message.symbols.length; start += blockSize) {
          const block = encodeMessage("forward", {
            ...message,
            symbols: message.symbols.slice(start, start + blockSize),
          });
          alone.payload += block.payloadBits;
          alone.header += block.headerBits + 1;
        }
        const encoded = encodeMessage("forward-independent", message, { blockSize });
        expect(encoded.payloadBits).toBe(alone.payload);
        expect(encoded.headerBits).toBeLessThanOrEqual(alone.header);
      }),
    );
  });
});
