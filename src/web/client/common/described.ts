// What a hit and an open document both show.
import type { Described, Marked, Range } from "../../api/responses.js";
import { type Child, element, marked } from "./dom.js";
import { shorten } from "./format.js";

/** How much of a long value is shown before its first match. */
const LEAD_UNITS = 20;

export function hasTitle({ title }: Described): boolean {
  return Boolean(title?.trim());
}

export function nameOf(described: Described): string {
  return hasTitle(described) ? (described.title as string) : described.id;
}

export function headingOf(described: Described): Child {
  const { title = "", titleMatches } = described;
  return hasTitle(described) ? marked(title, titleMatches) : markedId(described);
}

/** The id of a file ends with its name, which is searched. */
export function markedId({ id, fieldMatches }: Described): Child {
  const [name] = fieldMatches?.["file.name"] ?? [];
  if (!name || !id.endsWith(name.text)) return id;
  return marked(id, shifted(name.matches, id.length - name.text.length));
}

/** Up to `most` keys of the metadata, their values cut to `width`. `favoured` comes first. */
export function metadataOf(described: Described, most: number, width: number, favoured?: string): Child {
  const entries = [...leavesOf(described.meta, "", new Map())]
    .sort(([a], [b]) => Number(b === favoured) - Number(a === favoured))
    .map(([key, texts]) => ({ key, values: withMarks(described, key, texts) }));
  // Keys that match are never left out for others, but keep their places, so that hits read alike.
  const matching = entries.filter(({ values }) => values.some(({ matches }) => matches.length > 0));
  const shown = new Set([...new Set([...matching, ...entries])].slice(0, most));
  const items = entries
    .filter((entry) => shown.has(entry))
    .map(({ key, values }) =>
      element(
        "div",
        {},
        element("dt", {}, shorten(key, width)),
        element("dd", { dir: "auto" }, ...clipped(joined(values), width)),
      ),
    );
  return items.length > 0 && element("dl.metadata", {}, ...items);
}

/** By dotted path, the values that are not blank. Lists add nothing to a path. */
function leavesOf(value: unknown, path: string, found: Map<string, string[]>): Map<string, string[]> {
  if (Array.isArray(value)) for (const item of value) leavesOf(item, path, found);
  else if (typeof value === "object" && value !== null) {
    for (const [key, item] of Object.entries(value)) leavesOf(item, path ? `${path}.${key}` : key, found);
  } else if (String(value ?? "") !== "") {
    if (!found.has(path)) found.set(path, []);
    found.get(path)?.push(String(value));
  }
  return found;
}

/** A field's name may differ from its key in case, and has "meta." in front if the key is title or text. */
function withMarks({ fieldMatches = {} }: Described, key: string, texts: string[]): Marked[] {
  const names = [key.toLowerCase(), `meta.${key.toLowerCase()}`];
  const matching = Object.entries(fieldMatches).flatMap(([name, own]) =>
    names.includes(name.toLowerCase()) ? own : [],
  );
  const byText = new Map(matching.map((value) => [value.text, value]));
  return texts.map((text) => byText.get(text) ?? { text, matches: [] });
}

function joined(values: Marked[]): Marked {
  const whole: Marked = { text: "", matches: [] };
  for (const { text, matches } of values) {
    if (whole.text) whole.text += ", ";
    for (const match of shifted(matches, whole.text.length)) whole.matches.push(match);
    whole.text += text;
  }
  return whole;
}

/** Starts at a word shortly before the first match, if that would be cut off. */
function clipped({ text, matches }: Marked, width: number): Child[] {
  const [from, to] = matches[0] ?? [0, 0];
  const start = to <= width ? 0 : Math.min(from, text.indexOf(" ", from - LEAD_UNITS) + 1 || from);
  const shown = shorten(text.slice(start), Math.max(width, to - start));
  return [
    start > 0 && "… ",
    marked(
      shown,
      shifted(matches, -start).filter(([, end]) => end <= shown.length),
    ),
  ];
}

function shifted(matches: Range[], by: number): Range[] {
  return matches.map(([from, to]) => [from + by, to + by]);
}
