import { expect, it } from "vitest";
import { inArena, shortLivedUint32s } from "../../src/coding/slab.js";

it("never hands out the room of an array that is still in use, in nested arenas, full ones or none", () => {
  const outside = shortLivedUint32s(5).fill(1);
  for (const length of [3, 2 ** 21 - 4, 2 ** 21, 2 ** 22]) {
    inArena(() => {
      const outer = shortLivedUint32s(length).fill(2);
      inArena(() => shortLivedUint32s(100).fill(3));
      shortLivedUint32s(100).fill(4);
      expect(outer.every((value) => value === 2)).toBe(true);
    });
  }
  expect([...outside]).toEqual([1, 1, 1, 1, 1]);
});

it("uses the same room for one query after another", () => {
  const placeOf = () => inArena(() => shortLivedUint32s(10));
  const [first, second] = [placeOf(), placeOf()];
  expect([second.buffer === first.buffer, second.byteOffset]).toEqual([true, first.byteOffset]);
});
