import type { Meter } from "../../base/budget.js";
import type { Json } from "../../base/document.js";
import { FILE_KEYS, fileFacts } from "../../base/file-facts.js";
import { type Column, columnOf, valuesIn } from "../../segment/parts/meta/column.js";
import { foldKey, KeyFinder, type Scalar } from "../../segment/parts/meta/keys.js";
import type { Segment } from "../../segment/segment.js";
import { isBlank } from "./parse.js";

type Reader = (document: number) => Scalar | undefined;

/** What a key means where a document's metadata does not have it. */
export const BUILT_IN_KEYS = ["id", "title", ...FILE_KEYS] as const;

/** After a key, it names a column that is true where the key holds an object with some value in it. */
export const INSIDE = ".\0";

/** The values of a key in a segment. A document's own metadata wins over a built-in key. */
export function readKeyColumn(segment: Segment, key: string, meter: Meter): Column {
  if (key.endsWith(INSIDE)) return readInside(segment, foldKey(key).slice(0, -1), meter);
  const own = segment.metas.column(key, meter);
  const builtIn = builtInReader(segment, foldKey(key));
  if (!builtIn) return own;
  return columnOf(segment.header.documents, meter, (document) => orBuiltIn(valuesIn(own, document), builtIn, document));
}

/** `prefix` is a folded key and a dot. */
function readInside({ metas, header }: Segment, prefix: string, meter: Meter): Column {
  const keys = metas.keys()?.filter((key) => key.startsWith(prefix));
  const isFilled = new Uint8Array(header.documents);
  for (const key of keys ?? []) {
    const column = metas.column(key, meter);
    for (let document = 0; document < header.documents; document++) {
      isFilled[document] ||= Number(!valuesIn(column, document).every(isBlank));
    }
  }
  const hasLeaf = (document: number): boolean => {
    for (const [key, leaf] of leavesOf(metas.of(document) ?? {})) {
      if (foldKey(key).startsWith(prefix) && !isBlank(leaf)) return true;
    }
    return false;
  };
  return columnOf(header.documents, meter, (document) =>
    (keys ? isFilled[document] : hasLeaf(document)) ? [true] : [],
  );
}

/** Each with its key. */
export function* leavesOf(value: Json, key = "", prefix = ""): Generator<[string, Scalar]> {
  if (typeof value !== "object" || value === null) yield [key, value];
  else if (Array.isArray(value)) for (const item of value) yield* leavesOf(item, key, prefix);
  else for (const [name, child] of Object.entries(value)) yield* leavesOf(child, prefix + name, `${prefix + name}.`);
}

/** One document's share of `readKeyColumn`. */
export function readKeyValues(segment: Segment, key: string, document: number): Scalar[] {
  const finder = new KeyFinder(key);
  return orBuiltIn(finder.valuesIn(segment.metas.of(document)), builtInReader(segment, finder.folded), document);
}

function orBuiltIn(own: Scalar[], builtIn: Reader | undefined, document: number): Scalar[] {
  const value = own.every((item) => item === null) ? builtIn?.(document) : undefined;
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
