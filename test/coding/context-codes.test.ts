import fc from "fast-check";
import { expect, it } from "vitest";
import { BitReader, BitWriter } from "../../src/coding/bits.js";
import { ContextDecoder, ContextEncoder } from "../../src/coding/context-codes.js";
import { packLists, VarintReader } from "../../src/coding/varints.js";

function roundTrip(items, put, get) {
  const encoder = new ContextEncoder(3);
  for (const item of items) put(encoder, item);
  const book = encoder.fitCodes();
  encoder.writeUpTo(encoder.length);
  const decoder = new ContextDecoder(book, 3);
  const reader = new BitReader(encoder.writer.finish());
  return items.map((item) => get(decoder, reader, item));
}

it("reads back numbers in their contexts", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2), fc.oneof(fc.nat(20), fc.nat())), { size: "medium" }), (items) => {
      const put = (encoder, [context, value]) => encoder.putNumber(context, value);
      expect(
        roundTrip(items, put, (decoder, reader, [context]) => [context, decoder.getNumber(context, reader)]),
      ).toEqual(items);
    }),
  );
});

it("limits the codewords of counts that would need more than 15 bits", () => {
  const symbols = Array.from({ length: 18 }, (_, rank) => Array(2 ** rank).fill(rank * 29)).flat();
  const read = roundTrip(
    symbols,
    (encoder, symbol) => encoder.put(1, symbol),
    (decoder, reader) => decoder.get(1, reader),
  );
  expect(read.join()).toBe(symbols.join());
});

it("reads back bits of any width, and refuses to read past the end", () => {
  const field = fc.nat(53).chain((width) => fc.tuple(fc.integer({ min: 0, max: 2 ** width - 1 }), fc.constant(width)));
  fc.assert(
    fc.property(fc.array(field), (fields) => {
      const writer = new BitWriter(0);
      for (const [value, width] of fields) writer.writeWide(value, width);
      const reader = new BitReader(writer.finish());
      expect(fields.map(([, width]) => [reader.readWide(width), width])).toEqual(fields);
      expect(() => reader.readWide(53)).toThrow("ends too early");
    }),
  );
});

it("reads back lists of varints", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.maxSafeNat())), (lists) => {
      expect(new VarintReader(packLists(lists)).lists().map((list) => [...list])).toEqual(lists);
    }),
  );
});
