import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CODER_NAMES, DECODER_NAMES } from "../../../src/tools/coders/common/coder.js";
import { decodeMessage, encodeMessage } from "../../../src/tools/coders/registry.js";
import { messageOf, messages, sameBytes, seededRandom } from "./support.js";

const small = fc.integer({ min: 1, max: 40 });
const settings = fc.record({
  blockSize: small,
  window: small,
  parts: small,
  remember: fc.integer({ min: 1, max: 4 }),
  tableBits: fc.integer({ min: 1, max: 10 }),
});

const random = seededRandom(1);
const MILLION = 1_000_000;
// Every symbol of the million occurs, and a few of them often.
const vast = {
  symbols: new Uint32Array(1.1 * MILLION).map((_, at) => (at < MILLION ? (at * 7) % MILLION : MILLION ** random() - 1)),
  alphabetSize: MILLION,
};

const variants = CODER_NAMES.flatMap((coder) =>
  coder === "static" ? DECODER_NAMES.map((decoder) => [coder, { decoder }]) : [[coder, {}]],
);

describe.each(variants)("%s %j", (coder, fixed) => {
  const survives = (message, more = {}) =>
    sameBytes(decodeMessage(encodeMessage(coder, message, { ...more, ...fixed })), message.symbols);

  it("decodes what it encoded, under any settings", () => {
    fc.assert(fc.property(messages, settings, survives), { numRuns: 300 });
  });

  it.each([
    ["nothing", [], 0],
    ["nothing from an alphabet", [], 9],
    ["one symbol", [3], 9],
    ["one symbol again and again", Array(5000).fill(3), 9],
    ["an alphabet of one", Array(5000).fill(0), 1],
    ["each symbol once", [...Array(256).keys()], 256],
  ])("takes %s", (_, symbols, alphabetSize) => {
    expect(survives(messageOf(symbols, alphabetSize))).toBe(true);
  });

  it("takes an alphabet of a million symbols", () => {
    expect(survives(vast)).toBe(true);
  });

  it("answers damaged bits with an error or with symbols of the alphabet", () => {
    const damage = fc.record({
      stream: fc.constantFrom("header", "payload"),
      flips: fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
      cut: fc.nat(2),
      longer: fc.constantFrom(0, 0, 1, 500),
    });
    fc.assert(
      fc.property(messages, settings, damage, (message, more, { stream, flips, cut, longer }) => {
        const encoded = encodeMessage(coder, message, { ...more, ...fixed });
        const bytes = encoded[stream].slice(0, Math.max(0, encoded[stream].length - cut));
        for (const flip of flips) bytes[(flip >> 3) % bytes.length] ^= 1 << (flip & 7);
        try {
          const symbols = decodeMessage({ ...encoded, [stream]: bytes, length: encoded.length + longer });
          return symbols.every((symbol) => symbol < message.alphabetSize);
        } catch (error) {
          return error.code === "DAMAGED";
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe("the registry", () => {
  const message = messageOf([0, 1, 1], 2);

  it.each([
    ["lzw", {}],
    ["constructor", {}],
    ["window", { window: 0 }],
    ["bubble", { blockSize: 1.5 }],
    ["static", { decoder: "fast" }],
    ["static", { tableBits: 17 }],
  ])("refuses %s with %j", (coder, given) => {
    expect(() => encodeMessage(coder, message, given)).toThrow(expect.objectContaining({ code: "BAD_OPTION" }));
  });

  it("keeps only the settings that concern the coder", () => {
    expect(encodeMessage("bubble", message, { remember: 1, blockSize: 2 }).settings).toEqual({ blockSize: 2 });
  });

  it("refuses packets too small for their alphabet, and says what would do", () => {
    expect(() => encodeMessage("blocked", vast, { blockSize: 10 })).toThrow(/block size of at least \d+/);
  });
});
