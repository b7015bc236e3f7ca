// A PDF's outline, the table of contents that a viewer shows beside it, as headings.
import type { Heading } from "../../../base/headings.js";
import { type Line, textOf } from "./lines.js";
import { copyOut, type Pdfium } from "./pdfium.js";

export interface OutlineEntry {
  label: string;
  level: number;
  page: number;
  /** In points from the foot of the page, if the entry leads to a place within it. */
  top?: number;
}

const MOST_ENTRIES = 50_000;
const DEEPEST_LEVEL = 6;
const MOST_HEADING_LINES = 3;
/** The page may have "Chapter 12" where the outline has nothing, and the other way round. */
const NUMBERING = /^(\p{L}{0,9}\d+|\p{L}|[ivx]+)?$/u;
/** The views FitH and FitBH, whose one parameter is the top. */
const FIT_WIDTH = [3, 7];

function topOf(library: Pdfium, destination: number): number | undefined {
  const at = library.malloc(24);
  const [hasX, hasY, hasZoom, x, y, zoom] = [0, 4, 8, 12, 16, 20].map((offset) => at + offset);
  const view = () => new DataView(library.memory.buffer);
  let top: number | undefined;
  if (library.FPDFDest_GetLocationInPage(destination, hasX, hasY, hasZoom, x, y, zoom)) {
    if (view().getInt32(hasY, true)) top = view().getFloat32(y, true);
  } else if (FIT_WIDTH.includes(library.FPDFDest_GetView(destination, at, at + 4))) {
    top = view().getFloat32(at + 4, true) || undefined;
  }
  library.free(at);
  return top;
}

export function outlineOf(library: Pdfium, document: number): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  // A damaged outline may run in a circle.
  const seen = new Set([0]);
  const waiting = [[library.FPDFBookmark_GetFirstChild(document, 0), 1]];
  for (let next = waiting.pop(); next !== undefined && seen.size <= MOST_ENTRIES; next = waiting.pop()) {
    const [bookmark, level] = next;
    if (seen.has(bookmark)) continue;
    seen.add(bookmark);
    waiting.push([library.FPDFBookmark_GetNextSibling(document, bookmark), level]);
    waiting.push([library.FPDFBookmark_GetFirstChild(document, bookmark), Math.min(level + 1, DEEPEST_LEVEL)]);
    const destination = library.FPDFBookmark_GetDest(document, bookmark);
    const label = copyOut(library, (at, room) => library.FPDFBookmark_GetTitle(bookmark, at, room)).trim();
    if (destination === 0 || label === "") continue;
    const page = library.FPDFDest_GetDestPageIndex(document, destination);
    entries.push({ label, level, page, top: topOf(library, destination) });
  }
  return entries;
}

const keyOf = (text: string) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "");

function areAlike(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return short !== "" && long.endsWith(short) && NUMBERING.test(long.slice(0, -short.length));
}

/** The [start, end) of the lines that spell an entry. If none do, it is empty, and at the line that the entry leads to. */
function linesOfEntry({ label, top }: OutlineEntry, lines: Line[], keys: string[]): [number, number] {
  const wanted = keyOf(label);
  const places: [number, number][] = [];
  for (let start = 0; start < lines.length; start++) {
    for (let end = start + 1; end <= Math.min(start + MOST_HEADING_LINES, lines.length); end++) {
      if (keys[start] !== "" && areAlike(keys.slice(start, end).join(""), wanted)) places.push([start, end]);
    }
  }
  // A running head may spell it too, but is in smaller type.
  if (top === undefined) return places.sort(([a], [b]) => lines[b].size - lines[a].size)[0] ?? [0, 0];
  const away = (at: number) => Math.abs(lines[at].baseline + lines[at].size - top);
  const choices = places.length > 0 ? places : lines.map((_, at): [number, number] => [at, at]);
  return choices.sort(([a], [b]) => away(a) - away(b))[0] ?? [0, 0];
}

/** `starts` are the pages' offsets in the text. */
export function headingsOf(entries: OutlineEntry[], pages: Line[][], starts: number[]): Heading[] {
  const keys: string[][] = [];
  return entries
    .filter(({ page }) => page >= 0 && page < pages.length)
    .map((entry) => {
      const { label, level, page } = entry;
      const lines = pages[page];
      keys[page] ??= lines.map(({ text }) => keyOf(text));
      const [first, after] = linesOfEntry(entry, lines, keys[page]);
      const start = starts[page] + textOf(lines.slice(0, first)).length;
      return { start, end: start + textOf(lines.slice(first, after)).trimEnd().length, level, label };
    });
}
