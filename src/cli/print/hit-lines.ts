// Hits as a terminal shows them.
import type { Hit, Scalar } from "../../index.js";
import { hyperlink, oneLine, paint, printable, wantsColour } from "./terminal.js";
import { wrapForTerminal } from "./wrap.js";

const INDENT = "    ";
/** Of a long value, this much is shown on each side of its first match. */
const CONTEXT_UNITS = 80;

type Range = [from: number, to: number];

/** The keys that the hits are sorted by, each with its values in one hit. */
export type SortValues = [key: string, values: Scalar[]][];

/** `text` gets a line of its own. `url` is what a click on it or on the id opens. */
export interface Link {
  text?: string;
  url?: string;
}

export interface HitStyle {
  rank: number;
  /** Whether the snippet's line is a line of some file. */
  withLine: boolean;
  sortedBy: SortValues;
  link: Link;
}

export async function hitLines(hit: Hit, { rank, withLine, sortedBy, link }: HitStyle): Promise<string[]> {
  const { id, score, snippet } = hit;
  const place = hyperlink(paint("id", printable(withLine ? `${id}:${snippet?.line}` : id)), link.url);
  const page = snippet?.page !== undefined && `page ${snippet.page}`;
  const heading = [place, page, titleAndSection(hit), ...labelled(sortedBy), paint("dim", score.toFixed(2))];
  const lines = [`${String(rank).padStart(2)}. ${heading.filter(Boolean).join("  ")}`];
  if (snippet?.text) lines.push(INDENT + excerpt(snippet.text, snippet.matches, snippet.start > 0, snippet.more));
  const wrapped = await wrapForTerminal([...lines, ...fieldLines(hit)], INDENT);
  // A link that was wrapped could not be copied.
  return link.text ? [...wrapped, INDENT + hyperlink(paint("dim", printable(link.text)), link.url)] : wrapped;
}

function titleAndSection({ title = "", titleMatches = [], section }: Hit): string {
  const heading = section && section.heading !== title.trim() && `§ ${paint("bold", oneLine(section.heading))}`;
  return [marked(title, titleMatches).trim(), heading].filter(Boolean).join("  ");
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
