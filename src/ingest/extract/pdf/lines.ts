// Makes lines of text from a page's glyphs.
import { joinAccents } from "./accents.js";
import { distance, type Glyph, onOneLine, touch } from "./glyphs.js";
import { markedWord } from "./marks.js";
import { hasBackwardLigatures, inReadingOrder, isRightToLeft } from "./right-to-left.js";

export interface Line {
  /** With the line break after it, if there is one. */
  text: string;
  /** In points from the foot of the page. */
  baseline: number;
  /** Of most of its letters, in points. 0 if they do not stand upright, as in a stamp in the margin. */
  size: number;
}

const WORD = /[\p{L}\p{M}]+/gu;

function splitAt(glyphs: Glyph[], gap: Glyph["gap"]): Glyph[][] {
  const parts: Glyph[][] = [];
  for (const glyph of glyphs) {
    if (glyph.gap === gap || parts.length === 0) parts.push([]);
    parts[parts.length - 1].push(glyph);
  }
  return parts;
}

/** PDFium ends a line at some raised and lowered letters, and runs on into some other lines. */
function gapBetween(last: Glyph, glyph: Glyph): Glyph["gap"] {
  if (glyph.gap === "\n" && onOneLine(last, glyph) && distance(last, glyph) < glyph.size) {
    return touch(last, glyph) ? "" : " ";
  }
  return glyph.gap;
}

function lineOf(glyphs: Glyph[], areLigaturesBackward: boolean): Line {
  const read = glyphs.some(isRightToLeft) ? inReadingOrder(splitAt(glyphs, " "), areLigaturesBackward) : glyphs;
  const { baseline, size, isUpright } = glyphs.toSorted((a, b) => a.size - b.size)[glyphs.length >> 1];
  const text = `${splitAt(read, " ").map(markedWord).join(" ")}\n`;
  return { text, baseline, size: isUpright ? Math.round(2 * size) / 2 : 0 };
}

export function linesOf(drawn: Glyph[]): Line[] {
  const glyphs = joinAccents(drawn);
  for (let at = 1; at < glyphs.length; at++) glyphs[at].gap = gapBetween(glyphs[at - 1], glyphs[at]);
  const areLigaturesBackward = hasBackwardLigatures(glyphs);
  return splitAt(glyphs, "\n").map((line) => lineOf(line, areLigaturesBackward));
}

/**
 * Closes a word that is broken at a line's end if the document also has it in one piece. Any other hyphen may be a
 * real one, so it stays, and the index finds the word in both readings.
 */
export function closeBrokenWords(pages: Line[][]): void {
  const words = new Set<string>();
  for (const { text } of pages.flat()) for (const word of text.toLowerCase().match(WORD) ?? []) words.add(word);
  for (const lines of pages) {
    lines.forEach((line, at) => {
      const head = line.text.endsWith("-\n") && /(\p{L}+)-\n$/u.exec(line.text.slice(-50))?.[1];
      const tail = head && /^\p{Ll}+/u.exec(lines[at + 1]?.text ?? "")?.[0];
      if (tail && words.has((head + tail).toLowerCase())) line.text = line.text.slice(0, -2);
    });
  }
}

export const textOf = (lines: Line[]) => lines.map(({ text }) => text).join("");
