// Makes lines of text from a page's glyphs.
import { joinAccents } from "./accents.js";
import { distance, type Glyph, isRightToLeft, onOneLine, touch } from "./glyphs.js";
import { markedWord } from "./marks.js";
import { inReadingOrder, isVowelSign, type Writing, writingOf } from "./right-to-left.js";

export interface Line {
  /** With the line break after it, if there is one. */
  text: string;
  /** In points from the foot of the page. */
  baseline: number;
  /** Of most of its letters, in points. 0 if they do not stand upright, as in a stamp in the margin. */
  size: number;
}

const LEAST_SPACED_LETTERS = 4;
/** Between the letters of a word, in ems. */
const WIDEST_SPACING = 0.3;

function splitAt(glyphs: Glyph[], gap: Glyph["gap"]): Glyph[][] {
  const parts: Glyph[][] = [];
  for (const glyph of glyphs) {
    if (glyph.gap === gap || parts.length === 0) parts.push([]);
    parts[parts.length - 1].push(glyph);
  }
  return parts;
}

/** PDFium also ends a line at raised and lowered letters, and at vowel signs. */
function takeBackLineEnds(glyphs: Glyph[]): void {
  let last = glyphs[0];
  let isEnded = false;
  for (const glyph of glyphs) {
    isEnded ||= glyph.gap === "\n";
    if (isVowelSign(glyph) && Math.abs(glyph.baseline - last.baseline) < glyph.size) {
      if (isEnded) glyph.gap = "";
      continue;
    }
    const isNear = isEnded && (distance(last, glyph) < glyph.size || (isRightToLeft(last) && isRightToLeft(glyph)));
    if (isEnded) glyph.gap = !isNear || !onOneLine(last, glyph) ? "\n" : touch(last, glyph) ? "" : " ";
    [last, isEnded] = [glyph, false];
  }
}

/** In a listing or a letter-spaced heading, PDFium takes most gaps between letters for spaces. Real ones are wider. */
function closeSpacedLetters(words: Glyph[][]): Glyph[][] {
  const isLetter = ({ text }: Glyph) => /\p{L}/u.test(text);
  const lettered = words.filter((word) => isLetter(word[0]));
  const singles = lettered.filter((word) => word.length === 1).length;
  if (singles < LEAST_SPACED_LETTERS || 2 * singles < lettered.length) return words;
  const gaps = words.map((word, at) =>
    at === 0 ? 0 : distance(words[at - 1].at(-1) as Glyph, word[0]) / word[0].size,
  );
  const widest = Math.min(WIDEST_SPACING, gaps.reduce((a, b) => Math.max(a, b)) / 2);
  words.forEach((word, at) => {
    const last = words[at - 1]?.at(-1);
    if (last?.baseline === word[0].baseline && gaps[at] < widest && isLetter(last) && isLetter(word[0]))
      word[0].gap = "";
  });
  return splitAt(words.flat(), " ");
}

function lineOf(glyphs: Glyph[], writing: Writing): Line {
  const words = splitAt(glyphs, " ");
  const read = glyphs.some(isRightToLeft) ? inReadingOrder(words, writing) : closeSpacedLetters(words);
  const { baseline, size, isUpright } = glyphs.toSorted((a, b) => a.size - b.size)[glyphs.length >> 1];
  const text = `${read.map(markedWord).join(" ")}\n`;
  return { text, baseline, size: isUpright ? Math.round(2 * size) / 2 : 0 };
}

export function linesOf(drawn: Glyph[]): Line[] {
  const glyphs = joinAccents(drawn);
  takeBackLineEnds(glyphs);
  const writing = writingOf(glyphs);
  return splitAt(glyphs, "\n").map((line) => lineOf(line, writing));
}

export const textOf = (lines: Line[]) => lines.map(({ text }) => text).join("");
