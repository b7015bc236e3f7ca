// Round values at which to cut a key's values into a few ranges.
import type { Bounds, Key } from "../../api/responses.js";

const MOST_CUTS = 4;
/** Beyond this ratio of the largest value to the smallest, even steps would put nearly all into the first range. */
const LONG_TAIL = 100;

export function cutsFor(kind: Key["kind"], { min, max }: Bounds): string[] {
  if (kind === "number") return numberCuts(Number(min), Number(max)).map(String);
  if (kind !== "date") return [];
  const [first, last] = [min, max].map((date) => Number(/\d{4}/.exec(String(date)) ?? Number.NaN));
  return evenCuts(first, last, 1).map((year) => `${year}-01-01`);
}

function numberCuts(min: number, max: number): number[] {
  const least = Math.max(min, 1);
  if (min < 0 || max / least < LONG_TAIL) return evenCuts(min, max, 0);
  return evenCuts(Math.log10(least), Math.log10(max), 1).map((power) => 10 ** power);
}

/** The multiples of 1, 2 or 5 times a power of ten in (min, max]. */
function evenCuts(min: number, max: number, leastStep: number): number[] {
  if (!(max > min && Number.isFinite(max - min))) return [];
  const rough = Math.max(leastStep, (max - min) / MOST_CUTS);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const cuts = Array.from({ length: MOST_CUTS }, (_, at) =>
    Number(((Math.floor(min / step) + at + 1) * step).toPrecision(12)),
  );
  return [...new Set(cuts)].filter((cut) => cut <= max);
}
