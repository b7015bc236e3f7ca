import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BitReader, BitWriter } from "../../../src/coding/bits.js";
import { TokenStream } from "../../../src/text/token-stream.js";
import { bytesToText } from "../../../src/tools/measure/alphabets/any-utf8.js";
import { spell } from "../../../src/tools/measure/alphabets/lexicon.js";
import { LOSSLESS_ALPHABETS } from "../../../src/tools/measure/alphabets/names.js";
import { parse } from "../../../src/tools/measure/alphabets/parse.js";
import { readSymbolSpellings, writeSymbolSpellings } from "../../../src/tools/measure/lexicon-code.js";
import { sameBytes } from "../coders/support.js";
import { anyBytes } from "./samples.js";

function tokensOf(bytes, alphabet, encoding = "utf8") {
  const { symbols, lexicon } = parse(Buffer.from(bytes), alphabet);
  const pool = Buffer.from(lexicon.bytes);
  return Array.from(symbols, (symbol) => pool.toString(encoding, lexicon.starts[symbol], lexicon.starts[symbol + 1]));
}

describe("alphabets", () => {
  it.each(LOSSLESS_ALPHABETS)("%s spells any bytes again, in no more symbols than bytes", (alphabet) => {
    fc.assert(
      fc.property(anyBytes, (bytes) => {
        const parsed = parse(bytes, alphabet);
        return parsed.symbols.length <= bytes.length && sameBytes(spell(parsed, bytes.length), bytes);
      }),
      { numRuns: alphabet === "words" ? 1000 : 60 },
    );
  });

  it("numbers grams in lexicographic order, with the rest last", () => {
    expect(tokensOf("zzabzza", "2-grams")).toEqual(["zz", "ab", "zz", "a"]);
    expect([...parse(Buffer.from("zzabzza"), "2-grams").symbols]).toEqual([1, 0, 1, 2]);
  });

  it("leaves out the space that is implied between words", () => {
    expect(tokensOf(" a sea,  a 海洋 ", "words")).toEqual([" ", "a", "sea", ",  ", "a", "海", "洋", " "]);
  });

  it("finds the index's tokens in a text long enough to be read in pieces", () => {
    const text = "one line, \nand 海\nanother\n".repeat(100_000);
    const stream = new TokenStream();
    stream.add(text);
    const parsed = parse(Buffer.from(text), "words");
    const separators = stream.gaps.subarray(0, stream.length).filter((gap) => gap >= 0).length;
    expect(parsed.symbols.length).toBe(stream.length + separators);
    expect(Buffer.from(spell(parsed, Buffer.byteLength(text))).toString() === text).toBe(true);
  });

  it("splits whitespace-words on ASCII white space only", () => {
    fc.assert(
      fc.property(anyBytes, (bytes) => {
        const expected = Buffer.from(bytes)
          .toString("latin1")
          .split(/[ \t-\r]+/);
        expect(tokensOf(bytes, "whitespace-words", "latin1")).toEqual(expected.filter(Boolean));
      }),
    );
  });

  it("reads valid UTF-8 beside invalid bytes as Node does", () => {
    fc.assert(
      fc.property(anyBytes, (bytes) => {
        const text = bytesToText(Buffer.concat([bytes, Buffer.of(0xff)])).slice(0, -1);
        return isUtf8(bytes) ? text === Buffer.from(bytes).toString() : !text.isWellFormed();
      }),
    );
  });

  it("stores a lexicon and reads it back", () => {
    fc.assert(
      fc.property(anyBytes, fc.constantFrom("words", "whitespace-words", "3-grams"), (bytes, alphabet) => {
        const { lexicon } = parse(bytes, alphabet);
        const writer = new BitWriter();
        writeSymbolSpellings(lexicon, writer);
        const restored = readSymbolSpellings(new BitReader(writer.finish()), bytes.length);
        expect(restored).toEqual({ ...lexicon, bytes: new Uint8Array(lexicon.bytes) });
      }),
    );
  });
});
