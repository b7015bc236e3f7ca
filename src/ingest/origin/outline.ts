// From the headings that a reader found to the outline that is stored.
import type { Metadata } from "../../base/document.js";
import { DEFINITION, type Heading, type LabelledHeading, packOutline } from "../../base/headings.js";

/** docs/input.md states these. */
const MOST_HEADINGS = 50_000;
const LABEL_LENGTH = 200;
const ANCHOR_LENGTH = 500;
/** This many lines in a row that each name a later heading, or lead to a page, are a table of contents. */
const CONTENTS_LINES = 3;
/** Every query that ranks the document looks at each. */
const MOST_TABLES = 100;
const DOT_LEADER = /(\. ?){4}\s*\d[\d, ]*$/;

/** Undefined if no heading has any text. */
export function storedOutline(text: string, found: Heading[] = []): Metadata | undefined {
  const headings = found
    .flatMap((heading) => tidied(heading, text) ?? [])
    .sort((a, b) => a.start - b.start)
    .slice(0, MOST_HEADINGS);
  if (headings.length === 0) return undefined;
  return packOutline({ headings, contents: tablesOfContents(text, headings), textLength: text.length });
}

function tidied(heading: Heading, text: string): LabelledHeading | undefined {
  const from = Math.max(0, Math.min(heading.start, text.length));
  const own = text.slice(from, Math.max(from, heading.end));
  const start = from + own.length - own.trimStart().length;
  const label = (heading.label ?? own)
    .replace(/[\s\p{Cc}\u200b]+/gu, " ")
    .trim()
    .slice(0, LABEL_LENGTH)
    .replace(/[\ud800-\udbff]$/, "");
  if (label === "") return undefined;
  const { anchor } = heading;
  const isUsable = anchor && anchor.length <= ANCHOR_LENGTH && !/\p{Cc}/u.test(anchor);
  const level = Math.max(1, Math.min(heading.level, DEFINITION));
  return { start, end: start + own.trim().length, level, label, anchor: isUsable ? anchor : undefined };
}

/** What a heading shares with its line in a table of contents, which may add numbers, dots and a Markdown link. */
function lettersOf(line: string): string {
  return line.replace(/\]\(#.*|\P{L}/gu, "").toLowerCase();
}

function tablesOfContents(text: string, headings: LabelledHeading[]): [number, number][] {
  if (headings.length < CONTENTS_LINES) return [];
  const lastStarts = new Map(headings.map(({ label, start }) => [lettersOf(label), start]));
  const tables: [number, number][] = [];
  let [start, end, entries, next] = [0, 0, 0, 0];
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    const letters = line.length > 3 * LABEL_LENGTH ? undefined : lettersOf(line);
    // An index has a letter above each group of entries.
    if (letters !== undefined && letters.length < 2 && !/\p{Lo}/u.test(letters)) continue;
    while (next < headings.length && headings[next].end <= index) next++;
    const isHeading = next < headings.length && headings[next].start < index + line.length;
    if (letters !== undefined && !isHeading && ((lastStarts.get(letters) ?? 0) > index || DOT_LEADER.test(line))) {
      if (entries++ === 0) start = index;
      end = index + line.length;
      continue;
    }
    if (entries >= CONTENTS_LINES) tables.push([start, end]);
    entries = 0;
  }
  if (entries >= CONTENTS_LINES) tables.push([start, end]);
  return tables.slice(0, MOST_TABLES);
}
