import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BitReader, BitWriter } from "../../src/coding/bits.js";
import { createForwardTree } from "../../src/coding/forward-tree.js";
import { huffmanCost } from "../tools/coders/support.js";

const messages = fc
  .integer({ min: 1, max: 30 })
  .chain((size) => fc.array(fc.tuple(fc.nat(size), fc.nat(size)), { minLength: 1, maxLength: 120, size: "max" }))
  .map((pairs) => pairs.map(([a, b]) => Math.min(a, b)));

function countsOf(message) {
  const counts = new Uint32Array(message.reduce((a, b) => Math.max(a, b)) + 1);
  for (const symbol of message) counts[symbol]++;
  return counts;
}

function encode(message, counts = countsOf(message)) {
  const tree = createForwardTree(counts.length);
  const writer = new BitWriter();
  tree.reset(counts);
  for (const symbol of message) {
    tree.write(symbol, writer);
    tree.countOff(symbol);
  }
  return writer;
}

function decode(writer, length, counts) {
  const tree = createForwardTree(counts.length);
  const reader = new BitReader(writer.finish());
  tree.reset(counts);
  const message = Array.from({ length }, () => {
    const symbol = tree.read(reader);
    tree.countOff(symbol);
    return symbol;
  });
  expect(reader.position).toBe(writer.bitLength);
  return message;
}

function expectHuffmanTree(nodes, counts) {
  const weights = nodes.map((node) => node.weight);
  expect(weights).toEqual(weights.toSorted((a, b) => a - b));
  const inner = nodes.filter((node) => node.symbol === undefined);
  expect(inner.map((node) => node.left).sort((a, b) => a - b)).toEqual(inner.map((_, pair) => 2 * pair));
  expect(inner.map((node) => node.weight)).toEqual(inner.map((node) => weights[node.left] + weights[node.left + 1]));
  const leaves = new Uint32Array(counts.length);
  for (const node of nodes) if (node.symbol !== undefined) leaves[node.symbol] = node.weight;
  expect(leaves).toEqual(counts);
  expect(weights[0]).toBeGreaterThan(0);
  expect(inner.reduce((sum, node) => sum + node.weight, 0)).toBe(huffmanCost(counts));
}

describe("the forward-looking tree", () => {
  it("codes AAABBBCA in 8 bits against static Huffman's 12", () => {
    const message = [0, 0, 0, 1, 1, 1, 2, 0];
    expect(encode(message).bitLength).toBe(8);
    expect(huffmanCost(countsOf(message))).toBe(12);
  });

  it("decodes what it encoded", () => {
    fc.assert(
      fc.property(messages, (message) => {
        expect(decode(encode(message), message.length, countsOf(message))).toEqual(message);
      }),
    );
  });

  it.each([0, 65_530])("keeps the sibling property and the optimal cost after every update (counts + %i)", (extra) => {
    const tree = createForwardTree(31);
    fc.assert(
      fc.property(messages, (message) => {
        const counts = countsOf(message).map((count) => count && count + extra);
        tree.reset(counts);
        for (const symbol of message) {
          if (tree.nodes().length === 1) break;
          tree.countOff(symbol);
          counts[symbol]--;
          expectHuffmanTree(tree.nodes(), counts);
        }
      }),
      { numRuns: 40 },
    );
  });

  it("saves at least m - 1 bits on static Huffman (Theorem 2)", () => {
    fc.assert(
      fc.property(messages, (message) => {
        const saved = huffmanCost(countsOf(message)) - encode(message).bitLength;
        expect(saved).toBeGreaterThanOrEqual(new Set(message).size - 1);
      }),
    );
  });

  it("handles codewords over 32 bits and a total over 2^31", () => {
    const fibonacci = [1, 1];
    while (fibonacci.length < 45) fibonacci.push(fibonacci.at(-1) + fibonacci.at(-2));
    const counts = Uint32Array.from(fibonacci);
    expect(encode([0], counts).bitLength).toBe(44);
    const message = [0, 44, 1, 2, 2, 30, 44];
    expect(decode(encode(message, counts), message.length, counts)).toEqual(message);
  });

  it("breaks ties as the file format says", () => {
    const letters = [..."Abrahamasantaclaragasse"];
    const alphabet = [...new Set(letters)].sort();
    const bytes = encode(letters.map((letter) => alphabet.indexOf(letter))).finish();
    expect(Buffer.from(bytes).toString("hex")).toMatchInlineSnapshot(`"b506cb9b3dacdb"`);
  });
});
