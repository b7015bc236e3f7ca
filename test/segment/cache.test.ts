import { expect, it } from "vitest";
import { Cache } from "../../src/segment/cache.js";

it("stays within its budget, and keeps what is in use", () => {
  const cache = new Cache(100_000);
  const loads = [];
  const slots = cache.slots(
    (slot) => loads.push(slot) && `value ${slot}`,
    () => 10_000,
  );
  for (let slot = 1; slot <= 100; slot++) {
    expect([slots.get(0), slots.get(slot)]).toEqual(["value 0", `value ${slot}`]);
    expect(cache.bytes).toBeLessThanOrEqual(100_000);
  }
  slots.get(1);
  expect(loads.filter((slot) => slot <= 1)).toEqual([0, 1, 1]);
});
