// A shape is a document's metadata as JSON, with holes for what is stored elsewhere. It keeps the order of keys.
//
//   "?3"    the next value of the column whose key has that number
//   "?*3"   a list of all the document's values in that column
//   "?#3"   the searched value with that mark
//   "??"    begins a string that itself begins with "?"
//
// A mark is twice the value's number among its document's searched values, plus 1 if the value is a number.
import type { Json, Metadata } from "../../../base/document.js";
import { damaged } from "../../../base/errors.js";
import { parseMeta } from "../documents/attributes.js";
import type { Scalar } from "./keys.js";

export const UNMARKED = -1;

export function markOf(number: number, value: Scalar): number {
  return 2 * number + (typeof value === "number" ? 1 : 0);
}

/** What a column stores of a mark. It subtracts the item's index, so all items of a list store one number. */
export function placeOfMark(mark: number, searchedSoFar: number): number {
  return 1 + mark - 2 * searchedSoFar;
}

/** `searchedSoFar` counts the searched values that its document has before it in the same column. */
export function markAt(place: number, searchedSoFar: number): number {
  return place - 1 + 2 * searchedSoFar;
}

export function valueHole(key: number): string {
  return `"?${key}"`;
}

export function listHole(key: number): string {
  return `"?*${key}"`;
}

/** A value that has no column. */
export function inlineValue(value: Scalar, mark: number): string {
  if (mark !== UNMARKED) return `"?#${mark}"`;
  return JSON.stringify(isHole(value) ? `?${value}` : value);
}

/** Gives one document's values. */
export interface HoleFiller {
  next(key: number): Scalar;
  all(key: number): Scalar[];
  searched(mark: number): Scalar;
}

export function parseShape(shape: Scalar): Metadata {
  const meta = typeof shape === "string" ? parseMeta(shape) : undefined;
  if (typeof meta !== "object" || meta === null || Array.isArray(meta)) throw damaged("some metadata is malformed");
  return meta;
}

/** Changes `parent` in place. */
export function fillHoles(parent: Metadata, filler: HoleFiller): Metadata {
  for (const key of Object.keys(parent)) {
    const child = parent[key];
    if (typeof child === "object" && child !== null) fillHoles(child as Metadata, filler);
    else if (isHole(child)) parent[key] = fillHole(child, filler);
  }
  return parent;
}

/** What a leaf stands for, in a shape whose columns are not at hand. */
export function inlineLeaf(leaf: Scalar, searched: HoleFiller["searched"]): Scalar {
  const misplaced = (): never => {
    throw damaged("some metadata lacks a column");
  };
  return isHole(leaf) ? (fillHole(leaf, { next: misplaced, all: misplaced, searched }) as Scalar) : leaf;
}

function isHole(leaf: Json): leaf is string {
  return typeof leaf === "string" && leaf.startsWith("?");
}

function fillHole(hole: string, filler: HoleFiller): Json {
  if (hole[1] === "?") return hole.slice(1);
  if (hole[1] === "#") return filler.searched(Number(hole.slice(2)));
  return hole[1] === "*" ? filler.all(Number(hole.slice(2))) : filler.next(Number(hole.slice(1)));
}
