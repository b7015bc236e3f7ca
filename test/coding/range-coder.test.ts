import fc from "fast-check";
import { expect, it } from "vitest";
import { BitReader, BitWriter } from "../../src/coding/bits.js";
import { Learner } from "../../src/coding/learner.js";
import { CERTAINTY, chanceOfZero, oddsOfCounts } from "../../src/coding/odds.js";
import { CODEWORD_BITS, RangeDecoder, RangeEncoder } from "../../src/coding/range-coder.js";
import { seededRandom } from "../support/indexes.js";

const decision = fc.record({ odds: fc.integer({ min: -70, max: 70 }), bit: fc.nat(1) });
const codeword = fc
  .nat(CODEWORD_BITS)
  .chain((length) => fc.record({ length: fc.constant(length), value: fc.nat(2 ** length - 1) }));

function information(step) {
  if ("length" in step) return step.length;
  const zero = chanceOfZero(step.odds) / CERTAINTY;
  return -Math.log2(step.bit ? 1 - zero : zero);
}

it("reads back messages that stand side by side, each within a bit of its information", () => {
  const message = fc.array(fc.oneof(decision, codeword), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(fc.array(message, { maxLength: 4 }), (messages) => {
      const [writer, encoder, decoder] = [new BitWriter(), new RangeEncoder(), new RangeDecoder()];
      const ends = messages.map((steps) => {
        for (const step of steps)
          "length" in step ? encoder.write(step.value, step.length) : encoder.decide(step.odds, step.bit);
        encoder.finish(writer);
        return writer.bitLength;
      });
      messages.forEach((steps, at) => {
        const start = ends[at - 1] ?? 0;
        decoder.open(new BitReader(writer.finish(), start), ends[at] - start);
        const read = steps.map((step) => {
          if (!("length" in step)) return decoder.decide(step.odds);
          const bits = decoder.peek();
          decoder.skip(bits, step.length);
          return bits >> (CODEWORD_BITS - step.length);
        });
        expect(read).toEqual(steps.map((step) => step.value ?? step.bit));
        decoder.checkEnd();
        const ideal = steps.reduce((sum, step) => sum + information(step), 0);
        expect(ends[at] - start).toBeLessThanOrEqual(ideal + 1 + steps.length / 500);
      });
    }),
  );
});

it("refuses a message that goes on after its end", () => {
  const decoder = new RangeDecoder();
  decoder.open(new BitReader(Uint8Array.of(1, 2, 3, 4)), 32);
  decoder.decide(0);
  expect(() => decoder.checkEnd()).toThrow(/does not end/);
});

it("has tables that no machine's rounding can change", () => {
  const distance = (value) => Math.abs((value % 1) - 0.5);
  for (let odds = -48; odds <= 48; odds++) expect(distance(4096 / (1 + 2 ** (odds / 4)))).toBeGreaterThan(1e-6);
  for (let count = 1; count < 256; count++) expect(distance(4 * Math.log2(count))).toBeGreaterThan(1e-6);
  expect([-2000, -48, -4, 0, 4, 48, 2000].map(chanceOfZero)).toEqual([4095, 4095, 2731, 2048, 1365, 1, 1]);
  expect(oddsOfCounts(8, 1)).toBe(12);
});

it("learns the odds of a biased coin, and keeps no weight for a fair one", () => {
  const weights = new Int8Array(2);
  const learner = new Learner(weights);
  const random = seededRandom(5);
  for (let toss = 0; toss < 8000; toss++) {
    const coin = toss % 2;
    learner.errs(weights[coin], random(coin ? 9 : 2) > 0 ? 1 : 0);
    learner.adjust(coin);
  }
  // Eight to one is three doublings.
  expect([...learner.changesThatPay(1)]).toEqual([0, expect.toBeOneOf([11, 12, 13])]);
});
