// Puts a line with Hebrew or Arabic in reading order. Producers draw such text in either direction, and PDFium's guess
// at which is often wrong, so only the glyphs' places count.
import { distance, type Glyph, isRightToLeft } from "./glyphs.js";

/** PDFium makes up spaces wherever the drawing steps back. A real one is at least this wide, in ems. */
const LEAST_SPACE = 0.07;
/** The most that a letter is wider than its ink, in ems. */
const SIDE_BEARING = 0.1;
const MIRRORED: Record<string, string> = { "(": ")", ")": "(", "[": "]", "]": "[" };
const LAM_ALEF = /^ل[اأإآ]$/;
const ALEF_LAM = /^[اأإآ]ل$/;
/** Over a letter for each glyph's class: R and L for the two directions, N for a digit, S for a sign, _ for a space. */
const LEFT_TO_RIGHT_RUN = /(?:N+S?)*L(?:[^R]*L)?(?:[S_]?N+)*|N+(?:SN+)*/g;
const RIGHT_TO_LEFT_RUN = /R(?:[^L]*R)?/g;

export const isVowelSign = (glyph: Glyph) => isRightToLeft(glyph) && /^\p{M}/u.test(glyph.text);

function classOf(glyph: Glyph): string {
  if (isRightToLeft(glyph)) return "R";
  return /\p{L}/u.test(glyph.text) ? "L" : /\p{N}/u.test(glyph.text) ? "N" : glyph.text === " " ? "_" : "S";
}

/** Neighbouring characters at one place are the letters of a ligature. */
function ligaturesOf(glyphs: Glyph[]): Glyph[][] {
  const groups: Glyph[][] = [];
  for (const glyph of glyphs.filter((glyph) => !isVowelSign(glyph))) {
    const last = groups.at(-1);
    if (last?.[0].left === glyph.left && last[0].baseline === glyph.baseline) last.push(glyph);
    else groups.push([glyph]);
  }
  return groups;
}

const spelling = (glyphs: Glyph[]) => glyphs.map(({ text }) => text).join("");

export interface Writing {
  isRightToLeft: boolean;
  /** PDFium spells most ligatures backwards, but not those of presentation forms. Lam with alef shows which. */
  hasBackwardLigatures: boolean;
}

export function writingOf(page: Glyph[]): Writing {
  const letters = page.filter(isRightToLeft);
  return {
    isRightToLeft: 2 * letters.length > page.length,
    hasBackwardLigatures: !ligaturesOf(letters).some((group) => LAM_ALEF.test(spelling(group))),
  };
}

/** PDFium has the wrong edges for a glyph whose text the file states, and shares its ink among its characters. */
function edgesOf({ left, right, size }: Glyph, word: Glyph[]): { left: number; right: number } {
  const parts = word.filter((glyph) => glyph.left === left);
  const edges = parts.flatMap(({ ink }) => ink ?? [left, right]).sort((a, b) => a - b);
  const inkRight = edges[edges.length - 1] + SIDE_BEARING * size;
  return parts.length > 1
    ? { left: Math.min(left, edges[0]), right: inkRight }
    : { left, right: Math.min(right, inkRight) };
}

/** One glyph for each letter or ligature, from left to right. */
function clustersOf(word: Glyph[], areBackward: boolean): Glyph[] {
  const clusters = ligaturesOf(word).map((group) => {
    const text = spelling(group);
    const turns = isRightToLeft(group[0]) && (areBackward || ALEF_LAM.test(text));
    return { ...group[0], ...edgesOf(group[0], word), text: turns ? spelling(group.toReversed()) : text };
  });
  return clusters.sort((a, b) => a.left - b.left);
}

function addVowelSigns(letters: Glyph[], signs: Glyph[]): void {
  for (const sign of letters.length > 0 ? signs : []) {
    const away = (letter: Glyph) => Math.abs(letter.left - sign.left);
    letters.reduce((a, b) => (away(b) < away(a) ? b : a)).text += sign.text;
  }
}

function reverseRuns(glyphs: Glyph[], runs: RegExp, reverse: (run: Glyph[]) => Glyph[]): Glyph[] {
  const result = [...glyphs];
  for (const { index, 0: run } of glyphs.map(classOf).join("").matchAll(runs)) {
    for (const [at, glyph] of reverse(glyphs.slice(index, index + run.length)).entries()) result[index + at] = glyph;
  }
  return result;
}

/** Numbers and Latin words within right-to-left text still run from left to right. */
const fromTheRight = (glyphs: Glyph[]) => reverseRuns(glyphs, LEFT_TO_RIGHT_RUN, (run) => run.reverse()).reverse();

/** PDFium mirrors brackets whether or not the producer has. */
function withBrackets(word: Glyph[]): Glyph[] {
  const [first, last] = [word[0], word.findLast(({ text }) => !/[.,:،]/.test(text)) ?? word[0]];
  if (first !== last && ")]".includes(first.text)) first.text = MIRRORED[first.text];
  if (first !== last && "([".includes(last.text)) last.text = MIRRORED[last.text];
  return word;
}

export function inReadingOrder(words: Glyph[][], page: Writing): Glyph[][] {
  const placed = words.map((word) => clustersOf(word, page.hasBackwardLigatures)).filter((word) => word.length > 0);
  addVowelSigns(placed.flat().filter(isRightToLeft), words.flat().filter(isVowelSign));
  const shown: Glyph[] = [];
  for (const word of placed.sort((a, b) => a[0].left - b[0].left)) {
    const last = shown.at(-1);
    if (last !== undefined && distance(last, word[0]) >= LEAST_SPACE * last.size) shown.push({ ...last, text: " " });
    for (const cluster of word) shown.push(cluster);
  }
  const count = (kind: string) => shown.filter((glyph) => classOf(glyph) === kind).length;
  const read =
    page.isRightToLeft || count("R") >= count("L")
      ? fromTheRight(shown)
      : reverseRuns(shown, RIGHT_TO_LEFT_RUN, fromTheRight);
  const result: Glyph[][] = [[]];
  for (const glyph of read) {
    if (glyph.text === " ") result.push([]);
    else result[result.length - 1].push(glyph);
  }
  return result.filter((word) => word.length > 0).map(withBrackets);
}
