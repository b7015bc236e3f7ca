/** A first run includes compiling, so quick work is repeated, up to this many times or for this long. */
const MAX_RUNS = 25;
const ENOUGH_MS = 60;

/** The result of `work`, and its best time. */
export function timed<T>(work: () => T): { result: T; seconds: number } {
  const began = performance.now();
  let best = Number.POSITIVE_INFINITY;
  for (let run = 1; ; run++) {
    const start = performance.now();
    const result = work();
    const end = performance.now();
    best = Math.min(best, end - start);
    if (run === MAX_RUNS || end - began >= ENOUGH_MS) return { result, seconds: best / 1000 };
  }
}
