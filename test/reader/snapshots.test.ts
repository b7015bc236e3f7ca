import { totalmem } from "node:os";
import { expect, it } from "vitest";
import { defaultCacheBytes } from "../../src/reader/snapshots.js";

it.skipIf(totalmem() < 4e9)(
  "grows the default cache with the index, to an eighth of the memory for all workers",
  () => {
    const [small, large, huge] = [1e6, 1e8, 1e12].map((bytes) => defaultCacheBytes(bytes));
    expect(large).toBeGreaterThan(small);
    expect(huge).toBeLessThanOrEqual(totalmem() / 8);
    expect(2 * defaultCacheBytes(1e12, 1 / 2)).toBe(huge);
  },
);
