import { FILE_KEYS, fileFacts } from "../../base/file-facts.js";
import { type Column, columnOf, type Meter, valuesIn } from "../../segment/parts/meta/column.js";
import { foldKey, KeyFinder, type Scalar } from "../../segment/parts/meta/keys.js";
import type { Segment } from "../../segment/segment.js";

type Reader = (document: number) => Scalar | undefined;

/** What a key means where a document's metadata does not have it. */
export const BUILT_IN_KEYS = ["id", "title", ...FILE_KEYS] as const;

/** The values of a key in a segment. A document's own metadata wins over a built-in key. */
export function readKeyColumn(segment: Segment, key: string, meter: Meter): Column {
  const own = segment.metas.column(key, meter);
  const builtIn = builtInReader(segment, foldKey(key));
  if (!builtIn) return own;
  return columnOf(segment.header.documents, meter, (document) => orBuiltIn(valuesIn(own, document), builtIn, document));
}

/** One document's share of `readKeyColumn`. */
export function readKeyValues(segment: Segment, key: string, document: number): Scalar[] {
  const finder = new KeyFinder(key);
  return orBuiltIn(finder.valuesIn(segment.metas.of(document)), builtInReader(segment, finder.folded), document);
}

function orBuiltIn(own: Scalar[], builtIn: Reader | undefined, document: number): Scalar[] {
  const value = own.length === 0 ? builtIn?.(document) : undefined;
  return value === undefined ? own : [value];
}

/** Undefined unless `key` is one of BUILT_IN_KEYS. */
export function builtInReader(segment: Segment, key: string): Reader | undefined {
  if (key === "id") return (document) => segment.ids.of(document);
  if (key === "title") return (document) => segment.fields(document).title?.text();
  const fileKey = FILE_KEYS.find((name) => name === key);
  if (!fileKey) return undefined;
  const originOf = segment.origins.sharing();
  return (document) => {
    const origin = originOf(document);
    return origin && fileFacts(segment.ids.of(document), origin)?.[fileKey];
  };
}
