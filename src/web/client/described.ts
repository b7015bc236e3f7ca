// What a hit and an open document both show.
import type { Described } from "../responses.js";
import { type Child, element, marked } from "./dom.js";
import { shorten } from "./format.js";

export function hasTitle({ title }: Described): boolean {
  return Boolean(title?.trim());
}

export function headingOf(described: Described): Child {
  const { id, title = "", titleMatches } = described;
  return hasTitle(described) ? marked(title, titleMatches) : id;
}

/** Up to `most` entries of the metadata, each cut to `width`. */
export function metadataOf({ meta = {} }: Described, most: number, width: number): Child {
  const entries = Object.entries(meta).map(([key, value]) => [key, textOf(value)]);
  const items = entries
    .filter(([, value]) => value !== "")
    .slice(0, most)
    .map(([key, value]) =>
      element("div", {}, element("dt", {}, shorten(key, width)), element("dd", { dir: "auto" }, shorten(value, width))),
    );
  return items.length > 0 && element("dl.metadata", {}, ...items);
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join(", ");
  return typeof value === "string" ? value : JSON.stringify(value);
}
