import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CODER_NAMES, compress, decompress } from "../../../src/coders.js";
import { LOSSLESS_ALPHABETS } from "../../../src/tools/measure/alphabets/names.js";
import { projectRoot } from "../../support/files.js";
import { sameBytes } from "../coders/support.js";
import { anyBytes, errorOf, STORY } from "./samples.js";

const SMALL = { blockSize: 50, window: 40, parts: 3, remember: 2 };
const containers = CODER_NAMES.flatMap((coder) =>
  ["bytes", "3-grams", "words"].map((alphabet) => compress(STORY.subarray(0, 400), { coder, alphabet, ...SMALL })),
);

/** Alters a container and mends its checksum, so that the checks behind that are reached. */
function forged(container, alter) {
  const copy = Buffer.from(container);
  alter(copy);
  copy.writeUInt32BE(crc32(copy.subarray(0, -4)), copy.length - 4);
  return copy;
}

describe("the container", () => {
  it.each(CODER_NAMES)("restores any bytes under %s and any alphabet", (coder) => {
    fc.assert(
      fc.property(anyBytes, fc.constantFrom(...LOSSLESS_ALPHABETS), (bytes, alphabet) =>
        sameBytes(decompress(compress(bytes, { coder, alphabet, ...SMALL })), bytes),
      ),
      { numRuns: 30, examples: LOSSLESS_ALPHABETS.map((alphabet) => [new Uint8Array(0), alphabet]) },
    );
  });

  it("notices any cut, any flipped bit and any added byte", () => {
    const container = containers.at(-1);
    for (let at = 1; at < container.length; at++) {
      expect(errorOf(() => decompress(container.subarray(0, at))).message).toContain("truncated");
    }
    for (let bit = 0; bit < 8 * container.length; bit++) {
      const copy = Buffer.from(container);
      copy[bit >> 3] ^= 1 << (bit & 7);
      const expected = bit < 32 ? "WRONG_FORMAT" : bit > 32 && bit < 40 ? "NEWER_FORMAT" : "DAMAGED";
      expect(errorOf(() => decompress(copy)).code).toBe(expected);
    }
    expect(errorOf(() => decompress(Buffer.concat([container, Buffer.of(0)]))).code).toBe("DAMAGED");
  });

  it("gives the original or an error when the damage has a valid checksum", () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(fc.constantFrom(...containers), changes, (container, changes) => {
        const copy = forged(container, (bytes) => {
          for (const [at, value] of changes) bytes[5 + (at % (bytes.length - 9))] = value;
        });
        const error = errorOf(() => expect(sameBytes(decompress(copy), STORY.subarray(0, 400))).toBe(true));
        return error === undefined || error.code === "DAMAGED";
      }),
      { numRuns: 4000 },
    );
  });

  it.each([
    ["size", 7],
    ["number of symbols", 15],
    ["block size", 19],
    ["lexicon", 27],
    ["payload", 35],
  ])("refuses an absurd %s", (_, offset) => {
    const copy = forged(containers.at(-1), (bytes) => bytes.writeUInt32BE(0xffff_fff0, offset));
    expect(errorOf(() => decompress(copy)).message).toMatch(/impossible|truncated/);
  });

  it("refuses what it cannot hold", () => {
    expect(errorOf(() => compress(new Uint8Array(2 ** 28 + 1))).code).toBe("LIMIT");
    expect(errorOf(() => compress(STORY, { alphabet: "whitespace-words" })).code).toBe("BAD_OPTION");
    expect(errorOf(() => compress("text")).code).toBe("BAD_INPUT");
  });
});

describe("format version 1", () => {
  const fixture = (name) => readFileSync(join(projectRoot, "test/formats/container-1", name));

  it.each(CODER_NAMES)("is still read, and still written, under %s", (coder) => {
    const container = fixture(`${coder}.fwz`);
    const alphabet = LOSSLESS_ALPHABETS[container[5] - 1];
    expect(Buffer.from(decompress(container))).toEqual(fixture("original"));
    expect(compress(fixture("original"), { coder, alphabet, ...SMALL })).toEqual(container);
  });
});
