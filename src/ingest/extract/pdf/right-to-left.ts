// Puts a line with Hebrew or Arabic in reading order. Producers draw such text in either direction, and PDFium's guess
// at which is often wrong, so only the glyphs' places count.
import { type Glyph, touch } from "./glyphs.js";

const RIGHT_TO_LEFT = /(?=[\p{L}\p{M}])[\u0590-\u08ff]/u;
const MARK = /^\p{M}+$/u;
const LAM_ALEF = /^ل[اأإآ]$/;
const ALEF_LAM = /^[اأإآ]ل$/;
/** Over a letter for each glyph's class: R and L for the two directions, N for a digit, S for a sign, _ for a space. */
const LEFT_TO_RIGHT_RUN = /(?:N+S?)*L(?:[^R]*L)?(?:[S_]?N+)*|N+(?:SN+)*/g;
const RIGHT_TO_LEFT_RUN = /R(?:[^L]*R)?/g;

export const isRightToLeft = ({ text }: Glyph) => text >= "\u0590" && RIGHT_TO_LEFT.test(text);

function classOf(glyph: Glyph): string {
  if (isRightToLeft(glyph)) return "R";
  return /\p{L}/u.test(glyph.text) ? "L" : /\p{N}/u.test(glyph.text) ? "N" : glyph.text === " " ? "_" : "S";
}

/** Neighbouring characters at one place are the letters of a ligature. */
function ligaturesOf(glyphs: Glyph[]): Glyph[][] {
  const groups: Glyph[][] = [];
  for (const glyph of glyphs.filter(({ text }) => !MARK.test(text))) {
    const last = groups.at(-1);
    if (last?.[0].left === glyph.left && last[0].baseline === glyph.baseline) last.push(glyph);
    else groups.push([glyph]);
  }
  return groups;
}

const spelling = (glyphs: Glyph[]) => glyphs.map(({ text }) => text).join("");

/** PDFium spells most ligatures backwards, but not those of presentation forms. Lam with alef shows which a page has. */
export function hasBackwardLigatures(page: Glyph[]): boolean {
  return !ligaturesOf(page.filter(isRightToLeft)).some((group) => LAM_ALEF.test(spelling(group)));
}

/** One glyph for each letter or ligature with its vowel signs, from left to right. */
function clustersOf(word: Glyph[], areBackward: boolean): Glyph[] {
  const clusters = ligaturesOf(word).map((group) => {
    const text = spelling(group);
    const turns = isRightToLeft(group[0]) && (areBackward || ALEF_LAM.test(text));
    return { ...group[0], text: turns ? spelling(group.toReversed()) : text };
  });
  for (const mark of word.filter(({ text }) => MARK.test(text) && clusters.length > 0)) {
    const away = (letter: Glyph) => Math.abs(letter.left - mark.left);
    clusters.reduce((a, b) => (away(b) < away(a) ? b : a)).text += mark.text;
  }
  return clusters.sort((a, b) => a.left - b.left);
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

export function inReadingOrder(words: Glyph[][], areLigaturesBackward: boolean): Glyph[] {
  const placed = words.map((word) => clustersOf(word, areLigaturesBackward)).filter((word) => word.length > 0);
  const shown: Glyph[] = [];
  for (const word of placed.sort((a, b) => a[0].left - b[0].left)) {
    const last = shown.at(-1);
    // PDFium takes the step back from a vowel sign for a space.
    const goesOn = last !== undefined && /\p{M}/u.test(last.text + word[0].text) && touch(last, word[0]);
    if (last !== undefined && !goesOn) shown.push({ ...last, text: " " });
    for (const cluster of word) shown.push(cluster);
  }
  const count = (kind: string) => shown.filter((glyph) => classOf(glyph) === kind).length;
  const read = count("R") >= count("L") ? fromTheRight(shown) : reverseRuns(shown, RIGHT_TO_LEFT_RUN, fromTheRight);
  return read
    .map((glyph, at) => ({ ...glyph, gap: read[at - 1]?.text === " " ? (" " as const) : ("" as const) }))
    .filter(({ text }) => text !== " ");
}
