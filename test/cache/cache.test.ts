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
  slots.get(2).bytes += 30_000;
  slots.measure(2);
  expect(cache.bytes).toBe(before + 30_000);
  slots.get(3);
  expect([0, 2, 3].map((slot) => slots.has(slot))).toEqual([false, true, true]);
});

it("once full, keeps only what is wanted again soon", () => {
  const cache = new Cache(1_000_000, "selective");
  const slots = cache.slots(String, () => 10_000);
  for (let slot = 0; slot < 1000; slot++) slots.get(slot);
  expect([slots.has(0), slots.has(990)]).toEqual([true, false]);
  for (const slot of [990, 500, 1001, 1002, 1003, 1004]) slots.get(slot);
  expect([slots.has(990), slots.has(500)]).toEqual([true, false]);
});

it("gives the room of chunks to the tables of many segments, within its budget", () => {
  const keptTables = (segments) => {
    const cache = new Cache(10e6, "selective");
    cache.serve(1e9, segments, 0);
    const source = cache.pool.source(1e7, 8000, () => new Uint8Array(8000));
    source.read(0, 1e7);
    const tables = cache.slots(
      () => 0,
      () => 1e5,
      { essential: true },
    );
    const slots = Array.from({ length: 200 }, (_, slot) => slot);
    for (const slot of slots) tables.get(slot);
    expect(cache.bytes).toBeLessThanOrEqual(10e6);
    return slots.filter((slot) => tables.has(slot)).length;
  };
  expect(keptTables(1)).toBeLessThan(45);
  expect(keptTables(20)).toBeGreaterThan(80);
});

it("lets new essential values replace those that are no longer wanted, and not each other", () => {
  const cache = new Cache(1.5e6, "selective");
  const tables = cache.slots(String, () => 1e5, { essential: true });
  for (let round = 0; round < 3; round++) for (let slot = 0; slot < 9; slot++) tables.get(slot);
  const wanted = [20, 21, 22, 23];
  for (const slot of wanted) tables.get(slot);
  expect(wanted.filter((slot) => tables.has(slot))).toEqual(wanted);
});
