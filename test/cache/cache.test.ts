import { expect, it } from "vitest";
import { Cache } from "../../src/cache/cache.js";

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
  slots.get(50);
  expect(loads.filter((slot) => slot === 0 || slot === 50)).toEqual([0, 50, 50]);
});

it("counts a value that has grown, and makes room for it when the next comes", () => {
  const cache = new Cache(100_000);
  const slots = cache.slots(
    () => ({ bytes: 10_000 }),
    ({ bytes }) => bytes,
  );
  for (const slot of [0, 1, 2]) slots.get(slot);
  const before = cache.bytes;
  slots.get(2).bytes += 65_000;
  slots.measure(2);
  expect(cache.bytes).toBe(before + 65_000);
  slots.get(3);
  expect([0, 2, 3].map((slot) => slots.has(slot))).toEqual([false, true, true]);
});

it("keeps essential values while others pass through", () => {
  const cache = new Cache(100_000);
  const [tables, others] = [true, false].map((essential) => cache.slots(String, () => 10_000, { essential }));
  tables.get(0);
  for (let slot = 0; slot < 30; slot++) others.get(slot);
  expect([tables.has(0), others.has(0)]).toEqual([true, false]);
});

it("lets new essential values replace those that are no longer wanted, and not each other", () => {
  const cache = new Cache(1.5e6);
  const tables = cache.slots(String, () => 1e5, { essential: true });
  for (let round = 0; round < 3; round++) for (let slot = 0; slot < 9; slot++) tables.get(slot);
  const wanted = [20, 21, 22, 23];
  for (const slot of wanted) tables.get(slot);
  expect(wanted.filter((slot) => tables.has(slot))).toEqual(wanted);
});
