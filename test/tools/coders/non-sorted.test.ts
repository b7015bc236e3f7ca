import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { partition } from "../../../src/tools/coders/non-sorted/partial-sort.js";
import { codeInOrder } from "../../../src/tools/coders/non-sorted/two-queues.js";
import { countsOf, messageOf, messages, payloadBits } from "./support.js";

describe("partial sorting", () => {
  it("gives a balanced tree for weights in falling order, as the paper shows", () => {
    const counts = Uint32Array.of(64, 32, 16, 8, 4, 2, 1, 1);
    expect([...codeInOrder(Uint32Array.from(counts.keys()), counts).lengths]).toEqual(Array(8).fill(3));
  });

  it("cuts the sorted counts into equal parts, each in alphabet order", () => {
    fc.assert(
      fc.property(messages, fc.integer({ min: 1, max: 50 }), ({ symbols, alphabetSize }, parts) => {
        const counts = countsOf(symbols, alphabetSize);
        const sorted = [...new Set(symbols)].sort((a, b) => counts[a] - counts[b] || a - b);
        const cut = (part) => Math.floor((part * sorted.length) / parts);
        const expected = Array.from({ length: parts }, (_, part) => sorted.slice(cut(part), cut(part + 1)));
        expect([...partition(counts, parts)]).toEqual(expected.flatMap((part) => part.sort((a, b) => a - b)));
      }),
    );
  });

  it("is optimal once each symbol has its own part", () => {
    fc.assert(
      fc.property(messages, (message) => {
        expect(payloadBits("partial-sort", message, { parts: 40 })).toBe(payloadBits("static", message));
      }),
    );
  });
});

describe("packets", () => {
  // Counts of 8, 4, 2, 1 and 1: 30 bits under their Huffman code, and in the worst order for a bubble sort.
  const block = [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 4];
  const cost = (coder, blocks, settings) =>
    payloadBits(coder, messageOf(blocks.flat(), 5), { blockSize: 16, ...settings });
  const costOfLast = (coder, blocks, settings = {}) =>
    cost(coder, blocks, settings) - cost(coder, blocks.slice(0, -1), settings);

  it.each(["blocked", "bubble", "bubble-for"])("start with a fixed-length code under %s", (coder) => {
    expect(payloadBits(coder, messageOf(block, 8))).toBe(3 * 16);
  });

  it("reach the optimum at once when sorted, and pass by pass when bubbled", () => {
    expect(costOfLast("blocked", [block, block])).toBe(30);
    expect(costOfLast("bubble", [block, block])).toBeGreaterThan(30);
    expect(costOfLast("bubble", Array(5).fill(block))).toBe(30);
  });

  it("forget what lies more than k blocks back", () => {
    const blocks = [...Array(20).fill(block), ...Array(7).fill(block.map((symbol) => 4 - symbol))];
    expect(costOfLast("bubble-for", blocks, { remember: 1 })).toBe(30);
    expect(costOfLast("bubble", blocks)).toBeGreaterThan(30);
    expect(cost("bubble-for", blocks, { remember: 27 })).toBe(cost("bubble", blocks));
  });
});
