// Hits as a terminal shows them.
import type { Hit, Scalar } from "../../index.js";
import { oneLine, paint, printable, wantsColour } from "./terminal.js";

export const INDENT = "    ";
/** Of a long value, this much is shown on each side of its first match. */
const CONTEXT_UNITS = 80;

type Range = [from: number, to: number];

/** The keys that the hits are sorted by, each with its values in one hit. */
export type SortValues = [key: string, values: Scalar[]][];

export interface HitStyle {
  rank: number;
  /** Whether the snippet's line is a line of some file. */
  withLine: boolean;
  sortedBy: SortValues;
}

export function hitLines(hit: Hit, { rank, withLine, sortedBy }: HitStyle): string[] {
  const { id, score, title, titleMatches = [], snippet } = hit;
  const place = paint("id", printable(withLine ? `${id}:${snippet?.line}` : id));
  const page = snippet?.page !== undefined && `page ${snippet.page}`;
  const name = title && marked(title, titleMatches).trim();
  const heading = [place, page, name, ...labelled(sortedBy), paint("dim", score.toFixed(2))];
  const lines = [`${String(rank).padStart(2)}. ${heading.filter(Boolean).join("  ")}`];
  if (snippet?.text) lines.push(INDENT + excerpt(snippet.text, snippet.matches, snippet.start > 0, snippet.more));
  return [...lines, ...fieldLines(hit)];
}

/** One line for a document that no query chose. */
export function listLine(hit: Hit, sortedBy: SortValues): string {
  const parts = [paint("id", printable(hit.id)), oneLine(hit.title ?? "").trim(), ...labelled(sortedBy)];
  return parts.filter(Boolean).join("  ");
}

/** The id already shows a file's name, so that is repeated only if it alone explains the hit. */
function fieldLines({ fieldMatches = {}, titleMatches, snippet }: Hit): string[] {
  const isExplained = titleMatches !== undefined || Boolean(snippet?.matches.length);
  return Object.entries(fieldMatches)
    .filter(([name]) => name !== "file.name" || !isExplained)
    .map(([name, values]) => `${INDENT}${label(name)} ${values.map(aroundFirstMatch).join(", ")}`);
}

function aroundFirstMatch({ text, matches }: { text: string; matches: Range[] }): string {
  const [from, to] = matches[0];
  const start = from <= CONTEXT_UNITS ? 0 : Math.min(from, text.indexOf(" ", from - CONTEXT_UNITS) + 1 || from);
  const end = to + CONTEXT_UNITS >= text.length ? text.length : Math.max(to, text.lastIndexOf(" ", to + CONTEXT_UNITS));
  const within = matches.filter((match) => match[1] <= end).map(([from, to]): Range => [from - start, to - start]);
  return excerpt(text.slice(start, end), within, start > 0, end < text.length);
}

function labelled(sortedBy: SortValues): string[] {
  return sortedBy.flatMap(([key, values]) => (values.length > 0 ? `${label(key)} ${oneLine(values.join(", "))}` : []));
}

function label(key: string): string {
  return paint("dim", `${printable(key)}:`);
}

function excerpt(text: string, matches: Range[], hasBefore: boolean, hasAfter: boolean): string {
  return `${hasBefore ? "… " : ""}${marked(text, matches)}${hasAfter ? " …" : ""}`;
}

/** Without colour, matches stand in brackets. */
function marked(text: string, matches: Range[]): string {
  let result = "";
  let at = 0;
  for (const [from, to] of matches) {
    const match = oneLine(text.slice(from, to));
    result += squeeze(text.slice(at, from)) + (wantsColour(process.stdout) ? paint("match", match) : `[${match}]`);
    at = to;
  }
  return result + squeeze(text.slice(at));
}

/** Shortens a long run of one sign, such as the dots in a table of contents. */
function squeeze(text: string): string {
  return oneLine(text).replace(/([-._=*#~·…─])(?: ?\1){7,}/g, "$1$1$1");
}
