// TeX draws an accent as a glyph of its own, over or under its letter. Here the two become one character.
import { TEX_ACCENTS, texControls } from "./bitmap-fonts.js";
import { type Glyph, STROKE, touch } from "./glyphs.js";

const pairs = (accents: string, marks: string) => new Map([...accents].map((accent, at) => [accent, marks[at]]));

const ACCENTS = pairs(
  "`ˋ´ˊ^ˆ~˜¯ˉ˘˙¨˚°˝ˇ¸˛",
  "\u0300\u0300\u0301\u0301\u0302\u0302\u0303\u0303\u0304\u0304\u0306\u0307\u0308\u030a\u030a\u030b\u030c\u0327\u0328",
);
/** What these are when they stand below the baseline. */
const LOWERED = pairs(".,¯ˉ", "\u0323\u0326\u0331\u0331");
const LEAST_DROP = 0.1;
/** How many glyphs away a letter may be. PDFium moves the accent of a capital as far as the end of its line. */
const REACH = 200;
const STROKED = pairs("lL", "łŁ");
/** The dot of i and j gives way to an accent. */
const DOTTED = pairs("ıȷ", "ij");

/** The codes of the dotless i in TeX's encodings. */
const DOTLESS_I = [16, 25];

const isCombining = (text: string) => text >= "\u0300" && text <= "\u036f";
const signOf = ({ text, code }: Glyph) => (code && TEX_ACCENTS.get(code)) || text;
const isAccent = (sign: string) => ACCENTS.has(sign) || LOWERED.has(sign) || isCombining(sign);
const letterOf = ({ text, code = 0 }: Glyph) => (DOTLESS_I.includes(code) ? "ı" : text);

/** The combining mark that `accent` puts on `letter`, if any. */
function markOn(letter: Glyph | undefined, accent: Glyph): string | undefined {
  const middle = (accent.left + accent.right) / 2;
  if (letter === undefined || middle <= letter.left || middle >= letter.right) return undefined;
  const [sign, drop] = [signOf(accent), (letter.baseline - accent.baseline) / letter.size];
  if (Math.abs(drop) > 0.8 || isAccent(signOf(letter)) || !/\p{L}/u.test(letterOf(letter))) return undefined;
  if (drop > LEAST_DROP && LOWERED.has(sign)) return LOWERED.get(sign);
  // A mark without width is drawn after its letter, and is in its place already.
  return isCombining(sign) && accent.right > accent.left ? sign : ACCENTS.get(sign);
}

function letterUnder(glyphs: Glyph[], at: number): { letter: Glyph; mark: string } | undefined {
  const reach = ".,".includes(glyphs[at].text) ? 2 : REACH;
  for (let step = 1; step <= reach; step = step > 0 ? -step : 1 - step) {
    const mark = markOn(glyphs[at + step], glyphs[at]);
    if (mark !== undefined) return { letter: glyphs[at + step], mark };
  }
  return undefined;
}

function withMark(letter: string, mark: string): string {
  if (mark === STROKE) return STROKED.get(letter) ?? letter;
  // Unicode counts the comma of Latvian's letters as a cedilla.
  const proper = mark === "\u0326" && /[gklnr]/i.test(letter) ? "\u0327" : mark;
  return ((DOTTED.get(letter) ?? letter) + proper).normalize("NFC");
}

export function joinAccents(glyphs: Glyph[]): Glyph[] {
  const accents = new Map<Glyph, { letter: Glyph; mark: string }>();
  glyphs.forEach((accent, at) => {
    const place = isAccent(signOf(accent)) ? letterUnder(glyphs, at) : undefined;
    if (place !== undefined) accents.set(accent, place);
  });
  // Of two accents above a letter, the lower comes first.
  for (const [, { letter, mark }] of [...accents].sort(([a], [b]) => a.baseline - b.baseline)) {
    letter.text = withMark(letterOf(letter), mark);
    letter.code = undefined;
  }
  const controls = texControls(glyphs.filter((glyph) => !accents.has(glyph)).map(({ code }) => code));
  const rest: Glyph[] = [];
  glyphs.forEach((glyph, at) => {
    if (glyph.code !== undefined) glyph.text = controls.get(glyph.code) ?? glyph.text;
    if (accents.has(glyph) || glyph.text <= " ") return;
    const [last, before] = [rest.at(-1), glyphs[at - 1]];
    // PDFium takes the steps to an accent and back for spaces and new lines. A needless new line is taken back later.
    if (last !== undefined && accents.has(before)) glyph.gap = touch(last, glyph) ? "" : "\n";
    else if (last !== before) glyph.gap ||= before.gap || " ";
    rest.push(glyph);
  });
  return rest;
}
