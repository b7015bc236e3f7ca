// A searched value is stored once, in passages. The metadata keeps a hole where it stood.
//
//   a document without searched values   its metadata
//   any other                            [its metadata with null in the holes, a number for each searched value]
//
// That number is twice the hole's place among the metadata's leaves, plus 1 if the value is a number.
import { formatNumber } from "../../counting.js";
import type { Json, Metadata } from "../../document.js";
import { damaged, ForewordError } from "../../errors.js";
import type { FieldSet } from "../../fields.js";

/** Of one document. With as many from earlier documents, a segment can still number them all. */
const MAX_DOCUMENT_FIELDS = 10_000;

export interface SearchedValue {
  field: string;
  text: string;
}

export type StoredMeta = Metadata | [rest: Metadata, holes: number[]];

/** The values of one field come together, in the order in which the metadata has them. */
export function splitMeta(meta: Metadata, fields: FieldSet): { stored: StoredMeta; values: SearchedValue[] } {
  const found = new Map<string, { text: string; hole: number }[]>();
  let leaves = 0;
  const visit = (value: Json, path: string, named: string | undefined): Json => {
    if (Array.isArray(value)) return value.map((item) => visit(item, path, named));
    if (typeof value === "object" && value !== null) return visitObject(value, `${path}.`, named);
    const hole = 2 * leaves++ + (typeof value === "number" ? 1 : 0);
    const field = typeof value === "string" ? (named ?? fields.unnamedAt(path)) : named;
    if (field === undefined || value === "" || value === null || typeof value === "boolean") return value;
    if (!found.has(field)) found.set(field, []);
    found.get(field)?.push({ text: String(value), hole });
    return null;
  };
  const visitObject = (object: Metadata, prefix: string, named: string | undefined): Metadata =>
    Object.fromEntries(
      Object.entries(object)
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => [key, visit(value, prefix + key, fields.namedAt(prefix + key) ?? named)]),
    );
  const rest = visitObject(meta, "", undefined);
  if (found.size > MAX_DOCUMENT_FIELDS) {
    const sizes = `${formatNumber(found.size)} searched fields; the limit is ${formatNumber(MAX_DOCUMENT_FIELDS)}`;
    throw new ForewordError("LIMIT", `A document has ${sizes}. Name the fields to search instead of "*".`);
  }
  const values: SearchedValue[] = [];
  const holes: number[] = [];
  for (const [field, items] of found) {
    for (const { text, hole } of items) {
      values.push({ field, text });
      holes.push(hole);
    }
  }
  return { stored: holes.length > 0 ? [rest, holes] : rest, values };
}

/** Fills the holes in place. `textOf` gives the document's searched values by their number. */
export function joinMeta(stored: StoredMeta, textOf: (value: number) => string): Metadata {
  if (!Array.isArray(stored)) return stored;
  const [meta, holes] = stored;
  if (!Array.isArray(holes)) throw damaged("some metadata is malformed");
  const valueAt = new Map(holes.map((hole, value) => [hole >> 1, value]));
  let leaves = 0;
  const fill = (parent: Metadata): void => {
    for (const [key, child] of Object.entries(parent)) {
      if (typeof child === "object" && child !== null) {
        fill(child as Metadata);
        continue;
      }
      const value = valueAt.get(leaves++);
      if (value !== undefined) parent[key] = holes[value] & 1 ? Number(textOf(value)) : textOf(value);
    }
  };
  fill(meta);
  return meta;
}
