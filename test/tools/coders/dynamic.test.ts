import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BitReader, BitWriter } from "../../../src/coding/bits.js";
import { ZeroWeightSymbols } from "../../../src/tools/coders/common/zero-weight.js";
import { KnuthTree } from "../../../src/tools/coders/dynamic/knuth-tree.js";
import { VitterTree } from "../../../src/tools/coders/dynamic/vitter-tree.js";
import { factsOf } from "../../../src/tools/coders/registry.js";
import { PlainVitter } from "./plain-vitter.js";
import { bitsOf, countsOf, huffmanCost, messageOf, messages, payloadBits } from "./support.js";

function expectHuffmanTree(nodes, counts) {
  const weights = nodes.map((node) => node.weight);
  const inner = nodes.filter((node) => node.symbol === undefined);
  const leaves = nodes.filter((node) => node.symbol !== undefined);
  const expectedLeaves = [...counts.entries()].filter(([, count]) => count > 0);
  if (counts.includes(0)) expectedLeaves.push([counts.length, 0]);
  expect({
    ascending: weights.every((weight, at) => at === 0 || weights[at - 1] <= weight),
    summed: inner.every((node) => node.weight === weights[node.left] + weights[node.left + 1]),
    leaves: String(leaves.map((leaf) => [leaf.symbol, leaf.weight]).sort((a, b) => a[0] - b[0])),
  }).toEqual({ ascending: true, summed: true, leaves: String(expectedLeaves) });
}

describe("Knuth's tree", () => {
  it("has his zero-weight code for five letters", () => {
    const zeros = new ZeroWeightSymbols(5);
    const codewords = [0, 1, 2, 3, 4].map((symbol) => bitsOf((writer) => zeros.write(symbol, writer)));
    expect(codewords).toEqual(["000", "001", "01", "10", "11"]);
  });

  it("codes abracadabra! in 54 bits, with his codewords", () => {
    const symbols = [..."abracadabra!"].map((letter) => "abcdefghijklmnopqrstuvwxyz!".indexOf(letter));
    const tree = new KnuthTree(27);
    const codewords = symbols.map((symbol) => {
      const codeword = bitsOf((writer) => tree.write(symbol, writer));
      tree.update(symbol);
      return codeword;
    });
    expect(codewords.join(" ")).toBe("00000 000001 0010001 0 10000010 0 110000011 0 110 110 0 100000000");
    expect(payloadBits("fgk", messageOf(symbols, 27))).toBe(54);
    expect(payloadBits("static", messageOf(symbols, 27))).toBe(28);
  });

  it("keeps the sibling property through any updates and downdates", () => {
    fc.assert(
      fc.property(messages, fc.infiniteStream(fc.boolean()), ({ symbols, alphabetSize }, downward) => {
        const tree = new KnuthTree(alphabetSize);
        const counts = new Uint32Array(alphabetSize);
        for (const symbol of symbols) {
          const down = counts[symbol] > 0 && downward.next().value;
          if (down) tree.downdate(symbol);
          else tree.update(symbol);
          counts[symbol] += down ? -1 : 1;
          expectHuffmanTree(tree.nodes(), counts);
        }
      }),
      { numRuns: 200 },
    );
  });

  it("is fgk when the window holds the whole message, and beats it when the message changes character", () => {
    const phases = messageOf(
      Array.from({ length: 8000 }, (_, at) => 2 * Math.floor(at / 1000) + (at & 1)),
      16,
    );
    expect(payloadBits("window", phases, { window: 8000 })).toBe(payloadBits("fgk", phases));
    expect(payloadBits("window", phases, { window: 20 })).toBeLessThan(0.6 * payloadBits("fgk", phases));
  });
});

describe("Vitter's tree", () => {
  it("gives the codewords of Algorithm Λ done with pointers", () => {
    fc.assert(
      fc.property(messages, ({ symbols, alphabetSize }) => {
        const tree = new VitterTree(alphabetSize);
        const plain = new PlainVitter(alphabetSize);
        const zeros = new ZeroWeightSymbols(alphabetSize);
        for (const symbol of symbols) {
          const name = zeros.has(symbol) ? bitsOf((writer) => zeros.write(symbol, writer)) : "";
          expect(bitsOf((writer) => tree.write(symbol, writer))).toBe(plain.path(symbol) + name);
          if (zeros.has(symbol)) zeros.remove(symbol);
          tree.update(symbol);
          plain.update(symbol);
        }
      }),
      { numRuns: 300 },
    );
  });

  it("ends as a Huffman tree no taller than Knuth's", () => {
    fc.assert(
      fc.property(messages, (message) => {
        const symbols = [...message.symbols, ...Array(message.alphabetSize).keys()];
        const counts = countsOf(symbols, message.alphabetSize);
        const [vitter, knuth] = [VitterTree, KnuthTree].map((Tree) => {
          const tree = new Tree(message.alphabetSize);
          for (const symbol of symbols) tree.update(symbol);
          return Array.from(counts, (_, symbol) => bitsOf((writer) => tree.write(symbol, writer)).length);
        });
        expect(vitter.reduce((sum, length, symbol) => sum + length * counts[symbol], 0)).toBe(huffmanCost(counts));
        expect(Math.max(...vitter)).toBeLessThanOrEqual(Math.max(...knuth));
      }),
    );
  });

  it("stays within one bit a symbol of static Huffman, names of new symbols apart", () => {
    fc.assert(
      fc.property(messages, (message) => {
        const paths = payloadBits("vitter", message) - factsOf("vitter", message, {}).namingBits;
        expect(paths).toBeLessThan(payloadBits("static", message) + message.symbols.length);
      }),
      { numRuns: 500 },
    );
  });
});

it.each([KnuthTree, VitterTree])("%o handles codewords longer than the reader's window", (Tree) => {
  const tree = new Tree(40);
  for (let symbol = 0, count = 1, next = 2; symbol < 27; symbol++, [count, next] = [next, count + next]) {
    for (let time = 0; time < count; time++) tree.update(symbol);
  }
  const writer = new BitWriter();
  tree.write(0, writer);
  expect(writer.bitLength).toBeGreaterThan(25);
  expect(tree.read(new BitReader(writer.finish()))).toBe(0);
});
