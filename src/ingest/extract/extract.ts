// What is kept of a file whose original is not: its text, and a little about it.

import { LIMITS, type Metadata } from "../../base/document.js";
import { formatNumber } from "../../base/format-number.js";
import type { Heading } from "../../base/headings.js";
import { pastLimit } from "./limits.js";
import { raised } from "./raised.js";

export interface Extract {
  title?: string;
  text: string;
  meta?: Metadata;
  /** Where in the text each page or slide starts. */
  pages?: number[];
  headings?: Heading[];
}

const TITLE_LENGTH = 1000;
/** Enough characters to tell what a superscript follows. */
const LOOK_BACK = 8;

/** One line of a fair length, or undefined if there is nothing. */
export function asTitle(text: string | undefined): string | undefined {
  const line = text?.trim().slice(0, TITLE_LENGTH);
  return line?.replace(/[\ud800-\udbff]$/, "").replace(/[\s\p{Cc}]+/gu, " ") || undefined;
}

/** Programs fill in the title of a file's properties with a placeholder, or with the name of some other file. */
const NOT_A_TITLE =
  /^(\(?(untitled|unknown|anonymous|no title)\)?( document| presentation)?|title|(word )?document|(powerpoint )?presentation|slide|workbook)[ -]?\d*$|^Microsoft (Word|PowerPoint|Excel) - |^(?:\S+|[a-z]:\\.*)\.(docx?|od[tsp]|rtf|txt|pdf|dvi|ps|tex|indd|qxd|pptx?|xlsx?|html?)$/i;

export function statedTitle(text: string | undefined): string | undefined {
  const title = asTitle(text);
  return title === undefined || NOT_A_TITLE.test(title) ? undefined : title;
}

/** Where the text goes on, if its first line is the title. A hit shows its title, so a snippet need not repeat it. */
export function afterTitle({ title, text, pages }: Extract): number | undefined {
  // A hit on the title of a first page or slide must still name that page.
  if (title === undefined || pages !== undefined) return undefined;
  const [whole, line] = /^(?:#+ )?(.*)\n+(?=.)/.exec(text.slice(0, 2 * TITLE_LENGTH)) ?? [];
  return asTitle(line) === title ? whole?.length : undefined;
}

export function checkTextLength(length: number): void {
  if (length > LIMITS.text) throw pastLimit(`its text is longer than ${formatNumber(LIMITS.text)} characters`);
}

/** What may separate two pieces of text, from the weakest to the strongest. */
const GAPS = { none: "", space: " ", cell: "\t", line: "\n", paragraph: "\n\n" };
const STRENGTHS = { none: 0, space: 1, cell: 2, line: 3, paragraph: 4 };
export type Gap = keyof typeof GAPS;

/** Joins pieces of text. Of the gaps between two pieces only the strongest counts, and there is none at either end. */
export class TextBuilder {
  length = 0;
  private readonly joined: string[] = [];
  private recent: string[] = [];
  private pending: Gap = "none";

  gap(gap: Gap): void {
    if (STRENGTHS[gap] > STRENGTHS[this.pending]) this.pending = gap;
  }

  add(text: string): void {
    if (text === "") return;
    const piece = this.length === 0 ? text : GAPS[this.pending] + text;
    this.pending = "none";
    this.length += piece.length;
    checkTextLength(this.length);
    // Millions of small strings would take many times the memory of their text.
    if (this.recent.push(piece) === 4096) this.joined.push(this.recent.splice(0).join(""));
  }

  /** Adds text from markup, where any run of white space is one space. */
  addCollapsed(text: string): void {
    const spaced = text.replace(/[ \t\r\n\f]+/g, " ");
    if (spaced.startsWith(" ")) this.gap("space");
    this.add(spaced.replace(/^ | $/g, ""));
    if (spaced.endsWith(" ")) this.gap("space");
  }

  /** Adds superscript text. */
  addRaised(text: string): void {
    const before = this.pending === "none" ? this.recent.slice(-LOOK_BACK).map((piece) => piece.slice(-LOOK_BACK)) : [];
    this.addCollapsed(raised(text, before.join("")));
  }

  addParagraph(text: string): void {
    this.gap("paragraph");
    this.add(text);
    this.gap("paragraph");
  }

  toString(): string {
    return this.joined.join("") + this.recent.join("");
  }
}

export function joinParagraphs(parts: string[]): string {
  const text = new TextBuilder();
  for (const part of parts) text.addParagraph(part);
  return text.toString();
}

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** For two forms of one text: the first, and those lines of the other that have a word which the first lacks. */
export function withLinesOf(text: string, other: string): string {
  const known = new Set(wordsOf(text));
  const lines = other.split("\n").filter((line) => wordsOf(line).some((word) => !known.has(word)));
  return joinParagraphs([text, lines.join("\n")]);
}

/** Joins texts as paragraphs, and moves their headings along. */
export function joinExtracts(parts: (Extract | string)[]): Extract {
  const text = new TextBuilder();
  const headings = parts.flatMap((given) => {
    const part: Extract = typeof given === "string" ? { text: given } : given;
    text.addParagraph(part.text);
    const offset = text.length - part.text.length;
    return (part.headings ?? []).map((own) => ({ ...own, start: own.start + offset, end: own.end + offset }));
  });
  return { text: text.toString(), headings };
}

/** An empty page starts where the next one does. */
export function joinPages(texts: string[]): Extract {
  const text = joinParagraphs(texts);
  let start = 0;
  const pages = texts.map((page) => {
    const own = Math.min(start, text.length);
    if (page !== "") start += page.length + GAPS.paragraph.length;
    return own;
  });
  return { text, pages };
}
