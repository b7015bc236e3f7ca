// Chooses, from the keys that the documents have, those that get a filter or a place in the sort menu.
import type { Key } from "../../api/responses.js";
import { canBeFiltered } from "../common/conditions.js";
import { SETTINGS } from "../common/settings.js";

const MOST_FACETS = 8;
const MOST_RANGES = 3;
const MOST_SORT_KEYS = 12;

const FILE_LABELS = new Map([
  ["file.name", "file name"],
  ["file.folder", "folder"],
  ["file.type", "file type"],
  ["file.modified", "file date"],
]);

/** `inStock` and `in_stock` both read "in stock". */
export function labelOf(key: string): string {
  const words = key.replace(/(?<=\p{Ll}{2})\p{Lu}(?=\p{Ll})/gu, (letter) => ` ${letter.toLowerCase()}`);
  return FILE_LABELS.get(key) ?? words.replace(/(?<=[^_])_(?=[^_])/g, " ");
}

/** Names repeat where a file holds many records, and a moment in time is nothing to tick. */
function isFacet({ key, kind, facet }: Key): boolean {
  return facet && kind !== "date" && key !== "file.name" && key !== "title";
}

/** The keys that the server was told to show. The sample may have missed one. */
function chosenKeys(keys: Key[]): Key[] | undefined {
  return SETTINGS.facets?.map((key) => {
    const known = keys.find((own) => own.key.toLowerCase() === key.toLowerCase());
    return { kind: "text", facet: true, sort: false, ...known, key };
  });
}

const takesRange = (own: Key): boolean => own.kind !== "text" && !isFacet(own);

export function facetKeys(keys: Key[]): Key[] {
  const chosen = chosenKeys(keys);
  if (chosen) return chosen.filter((own) => !takesRange(own));
  return firstOf(
    keys.filter((own) => isFacet(own) && canBeFiltered(own.key)),
    MOST_FACETS,
  );
}

export function rangeKeys(keys: Key[]): Key[] {
  const chosen = chosenKeys(keys);
  if (chosen) return chosen.filter(takesRange);
  return firstOf(
    keys.filter((own) => own.sort && takesRange(own) && own.key !== "id" && canBeFiltered(own.key)),
    MOST_RANGES,
  );
}

/** Numbers and dates come first, since they are what one mostly sorts by. */
export function sortKeys(keys: Key[]): Key[] {
  const sortable = keys.filter(({ key, sort }) => sort && !key.startsWith("-"));
  return firstOf(
    sortable.sort((a, b) => Number(a.kind === "text") - Number(b.kind === "text")),
    MOST_SORT_KEYS,
  );
}

/** What is known of every file keeps its place, however many keys the metadata has. */
function firstOf(keys: Key[], most: number): Key[] {
  return keys.filter(({ key }, at) => at < most || FILE_LABELS.has(key));
}
