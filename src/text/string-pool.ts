// Many short strings in two typed arrays, which cost the garbage collector nothing and pass between threads whole.
import { encodeUnits } from "#platform";
import { startsOf } from "../coding/varints.js";
import { unitsToString } from "./units.js";

/** String i is the units from `starts[i]` to `starts[i + 1]`. */
export interface StringPool {
  units: Uint16Array;
  starts: Int32Array;
}

export function poolSize(pool: StringPool): number {
  return pool.starts.length - 1;
}

export function lengthOf({ starts }: StringPool, index: number): number {
  return starts[index + 1] - starts[index];
}

export function packStrings(strings: string[]): StringPool {
  const starts = startsOf(strings.map((string) => string.length));
  const units = new Uint16Array(starts[strings.length]);
  encodeUnits(strings.join(""), units);
  return { units, starts };
}

export function unpackStrings({ units, starts }: StringPool): string[] {
  const all = unitsToString(units, 0, units.length);
  const strings: string[] = [];
  for (let at = 1; at < starts.length; at++) strings.push(all.slice(starts[at - 1], starts[at]));
  return strings;
}

export function stringAt({ units, starts }: StringPool, index: number): string {
  return unitsToString(units, starts[index], starts[index + 1]);
}

/** A copy of the strings in [from, to). */
export function slicePool({ units, starts }: StringPool, from: number, to: number): StringPool {
  const own = new Int32Array(to - from + 1);
  copyStarts(starts.subarray(from, to + 1), -starts[from], own, 0);
  return { units: units.slice(starts[from], starts[to]), starts: own };
}

export function joinPools(pools: StringPool[]): StringPool {
  const firsts = startsOf(pools.map(poolSize));
  const offsets = startsOf(pools.map((pool) => pool.units.length));
  const joined = { units: new Uint16Array(offsets[pools.length]), starts: new Int32Array(firsts[pools.length] + 1) };
  pools.forEach((pool, at) => {
    joined.units.set(pool.units, offsets[at]);
    copyStarts(pool.starts, offsets[at], joined.starts, firsts[at]);
  });
  return joined;
}

function copyStarts(starts: Int32Array, shift: number, into: Int32Array, first: number): void {
  for (let at = 0; at < starts.length; at++) into[first + at] = starts[at] + shift;
}

/** The strings that `indexes` names, in that order. */
export function selectStrings(pool: StringPool, indexes: Int32Array): StringPool {
  const sources = new Int32Array(indexes.length);
  const starts = new Int32Array(indexes.length + 1);
  locate(pool.starts, indexes, sources, starts);
  const units = new Uint16Array(starts[indexes.length]);
  copyUnits(pool.units, sources, units, starts);
  return { units, starts };
}

function locate(oldStarts: Int32Array, indexes: Int32Array, sources: Int32Array, starts: Int32Array): void {
  for (let at = 0; at < indexes.length; at++) {
    sources[at] = oldStarts[indexes[at]];
    starts[at + 1] = starts[at] + oldStarts[indexes[at] + 1] - sources[at];
  }
}

function copyUnits(oldUnits: Uint16Array, sources: Int32Array, units: Uint16Array, starts: Int32Array): void {
  for (let at = 0; at < sources.length; at++) {
    for (let from = sources[at], to = starts[at], end = starts[at + 1]; to < end; to++) units[to] = oldUnits[from++];
  }
}

/** How many units strings `a` and `b` start with alike. */
export function sharedUnits({ units, starts }: StringPool, a: number, b: number): number {
  const first = starts[a];
  const second = starts[b];
  const most = Math.min(starts[a + 1] - first, starts[b + 1] - second);
  let length = 0;
  while (length < most && units[first + length] === units[second + length]) length++;
  return length;
}

/** Orders two strings by their units. */
export function compareStrings(pool: StringPool, a: number, b: number): number {
  const shared = sharedUnits(pool, a, b);
  return unitAt(pool, a, shared) - unitAt(pool, b, shared);
}

/** A unit of a string, or -1 past its end. */
export function unitAt({ units, starts }: StringPool, index: number, offset: number): number {
  const at = starts[index] + offset;
  return at < starts[index + 1] ? units[at] : -1;
}
