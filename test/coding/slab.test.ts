import { expect, it } from "vitest";
import { shortLivedUint32s } from "../../src/coding/slab.js";

it("gives cleared arrays of any size that never overlap", () => {
  const lengths = Array.from({ length: 200 }, (_, at) => (at * at * 7) % 3001);
  const arrays = lengths.map((length, at) => {
    const array = shortLivedUint32s(length);
    expect(array.some((value) => value !== 0)).toBe(false);
    return array.fill(at);
  });
  expect(arrays.map((array, at) => array.filter((value) => value === at).length)).toEqual(lengths);
});
