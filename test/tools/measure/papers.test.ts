// The figures of docs/papers.md that need public corpora. The papers' worked examples are in test/coding/coders.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { BitWriter } from "../../../src/coding/bits.js";
import { VitterTree } from "../../../src/tools/coders/dynamic/vitter-tree.js";
import { factsOf } from "../../../src/tools/coders/registry.js";
import { parse } from "../../../src/tools/measure/alphabets/parse.js";
import { hasPublicData, publicFile } from "../../support/files.js";
import { payloadBits } from "../coders/support.js";

const read = (path) => readFileSync(publicFile(`data/${path}`));
const bytes = (bits) => Math.ceil(bits / 8);

function expectWithin(percent, ours, papers) {
  expect(100 * Math.abs(ours / papers - 1)).toBeLessThan(percent);
}

describe.skipIf(!hasPublicData)("Forward Looking Huffman Coding, Table 2", () => {
  describe.each([
    ["asyoulik", 5317, 28_545, 1254, 1197],
    ["alice29", 5312, 32_103, 1396, 1200],
    ["lcet10", 9946, 80_303, 2890, 2342],
  ])("%s", (name, distinct, staticBytes, dynamicLoss, forwardGain) => {
    const words = () => parse(read(`canterbury/${name}.txt`), "whitespace-words");

    it("has the paper's alphabet and static size, and about its forward gain", () => {
      const message = words();
      expect(message.alphabetSize).toBe(distinct);
      expect(bytes(payloadBits("static", message))).toBe(staticBytes);
      expectWithin(6, staticBytes - bytes(payloadBits("forward", message)), forwardGain);
    });

    it("has about the paper's dynamic loss if every word starts with weight 1", () => {
      const { symbols, alphabetSize } = words();
      const tree = new VitterTree(alphabetSize);
      const writer = new BitWriter();
      for (let symbol = 0; symbol < alphabetSize; symbol++) tree.update(symbol);
      for (const symbol of symbols) {
        tree.write(symbol, writer);
        tree.update(symbol);
      }
      expectWithin(3, bytes(writer.bitLength) - staticBytes, dynamicLoss);
    });

    it("keeps Vitter's bound, and incremental blocks between forward and static", () => {
      const message = words();
      const { length } = message.symbols;
      const paths = payloadBits("vitter", message) - factsOf("vitter", message, {}).namingBits;
      expect(paths).toBeLessThan(payloadBits("static", message) + length);
      expect(payloadBits("forward-incremental", message, { blockSize: 1 })).toBe(payloadBits("forward", message));
      expect(payloadBits("forward-incremental", message, { blockSize: length })).toBe(payloadBits("static", message));
    });
  });
});

describe.skipIf(!hasPublicData)("Decoding of Canonical Huffman Codes with Look-Up Tables", () => {
  it.each([
    ["bib", 7752, 0.9996, 1.848, 10],
    ["book2", 8982, 0.9985, 2.0357, 10],
    ["paper1", 5142, 0.9996, 1.9454, 10],
    ["paper4", 2140, 0.9993, 2.1052, 8],
    ["pic", 25_471, 0.9991, 6.3096, 12],
  ])("Tables II to IV for %s", (name, minimalEstimate, single, multiple, tableBits) => {
    const message = parse(read(`calgary/${name}`), "bytes");
    const perLookup = (decoder) => factsOf("static", message, { decoder, tableBits: 12 }).symbolsPerLookup;
    expect(factsOf("static", message, {})).toMatchObject({ minimalEstimate, tableBits });
    expectWithin(0.1, perLookup("moffat-turpin"), single);
    expectWithin(0.1, perLookup("multi-codeword"), multiple);
  });
});

describe.skipIf(!hasPublicData)("Huffman Coding with Non-Sorted Frequencies", () => {
  function plainBible(alphabet) {
    const text = read("canterbury/bible.txt").toString("latin1");
    return parse(Buffer.from(text.replace(/[^A-Za-z \n]/g, "").replace(/[ \n]+/g, " ")), alphabet);
  }

  it.each([
    ["bytes", [35.3, 1.4, 0]],
    ["2-grams", [35.5, 4.2, 0]],
    ["3-grams", [33.7, 13.6, 0.3]],
    ["4-grams", [28.4, 16.6, 1.9]],
  ])("the loss on %s falls as K grows", (alphabet, percents) => {
    const message = plainBible(alphabet);
    const optimum = payloadBits("static", message);
    const lossAt = (parts) =>
      Number((100 * (payloadBits("partial-sort", message, { parts }) / optimum - 1)).toFixed(1));
    expect([1, 16, 1024].map(lossAt)).toEqual(percents);
  });

  it.each([
    ["bytes", 1, [4.221, 4.223, 4.246, 4.221]],
    ["2-grams", 2, [3.717, 3.756, 3.953, 3.775]],
  ])("packets of 2,000 %s", (alphabet, width, bitsPerCharacter) => {
    const message = plainBible(alphabet);
    const ours = [["blocked"], ["bubble"], ["bubble-for", 1], ["bubble-for", 5]].map(
      ([coder, remember]) =>
        payloadBits(coder, message, { blockSize: 2000, remember }) / message.symbols.length / width,
    );
    expect(ours.map((bits) => Number(bits.toFixed(3)))).toEqual(bitsPerCharacter);
  });
});

describe.skipIf(!hasPublicData)("Static Vs Adaptive Huffman coding", () => {
  it.each(["fgk", "vitter"])("%s is as small as static on text, and neither shrinks gzip's output", (coder) => {
    const text = parse(read("canterbury/lcet10.txt"), "bytes");
    const packed = parse(gzipSync(read("canterbury/lcet10.txt")), "bytes");
    expectWithin(0.1, payloadBits(coder, text), payloadBits("static", text));
    expectWithin(0.5, payloadBits(coder, packed), 8 * packed.symbols.length);
    expectWithin(0.5, payloadBits("static", packed), 8 * packed.symbols.length);
  });
});
