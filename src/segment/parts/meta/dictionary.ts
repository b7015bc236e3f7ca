// What all blocks of a segment's metadata share: the keys that have columns, and their common values.
//
//   raw DEFLATE of JSON   [the other keys or null, [key, entry, entry...], [key, entry...]...]
import { damaged } from "../../../base/errors.js";
import { fromUtf8 } from "../../../text/units.js";
import { inflateMeta, parseMeta } from "../documents/attributes.js";
import type { Scalar } from "./keys.js";

/** The number of the key whose values are the documents' shapes. */
export const SHAPES = 0;

/** A searched value is stored only in passages, so its entry says where: a document that has it, and its mark. */
export type Entry = Scalar | [document: number, mark: number];

export interface Dictionary {
  /** Folded, by their numbers. */
  keys: string[];
  entries: Entry[][];
  /** The folded keys whose values stand in the shapes of some block, or null if they are not listed. */
  others: string[] | null;
}

export function readDictionary(bytes: Uint8Array): Dictionary & { byteLength: number } {
  const json = bytes.length > 0 ? fromUtf8(inflateMeta(bytes)) : '[null,[""]]';
  const stored = parseMeta(json);
  const [others, ...lists] = Array.isArray(stored) ? stored : [];
  const isEntry = (entry: unknown): boolean =>
    typeof entry !== "object" ||
    entry === null ||
    (Array.isArray(entry) && entry.length === 2 && entry.every(Number.isInteger));
  const isSound =
    (others === null || Array.isArray(others)) &&
    lists.length > 0 &&
    lists.every((list) => Array.isArray(list) && list.every(isEntry));
  if (!isSound) throw damaged("the dictionary of the metadata is malformed");
  return {
    keys: (lists as string[][]).map(([key]) => key),
    entries: (lists as Entry[][]).map((list) => list.slice(1)),
    others: others as string[] | null,
    byteLength: 6 * json.length,
  };
}
