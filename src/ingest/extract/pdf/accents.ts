// TeX draws an accent as a glyph of its own, over or under its letter. Here the two become one character.
import { STROKE } from "./glyph-names.js";
import { type Glyph, touch } from "./glyphs.js";

const pairs = (accents: string, marks: string) => new Map([...accents].map((accent, at) => [accent, marks[at]]));

const ACCENTS = pairs(
  "`ˋ´ˊ^ˆ~˜¯ˉ˘˙¨˚°˝ˇ¸˛",
  "\u0300\u0300\u0301\u0301\u0302\u0302\u0303\u0303\u0304\u0304\u0306\u0307\u0308\u030a\u030a\u030b\u030c\u0327\u0328",
);
/** What these are when they stand below the baseline. */
const LOWERED = pairs(".,¯ˉ", "\u0323\u0326\u0331\u0331");
const LEAST_DROP = 0.1;
/** How many glyphs away an accent's letter may be. */
const NEIGHBOURS = [1, -1, 2, -2, 3, -3];
const STROKED: Record<string, string | undefined> = { l: "ł", L: "Ł" };

const isCombining = (text: string) => text >= "\u0300" && text <= "\u036f";
const mayBeAccent = ({ text }: Glyph) => ACCENTS.has(text) || LOWERED.has(text) || isCombining(text);

/** The combining mark that `accent` puts on `letter`, if any. */
function markOn(letter: Glyph | undefined, accent: Glyph): string | undefined {
  if (letter === undefined || mayBeAccent(letter)) return undefined;
  const middle = (accent.left + accent.right) / 2;
  const drop = (letter.baseline - accent.baseline) / letter.size;
  const isOnIt = letter.left < middle && middle < letter.right && Math.abs(drop) < 1 && /\p{L}/u.test(letter.text);
  if (!isOnIt) return undefined;
  if (drop > LEAST_DROP && LOWERED.has(accent.text)) return drop < 0.8 ? LOWERED.get(accent.text) : undefined;
  if (Math.abs(drop) > 0.6) return undefined;
  // A mark without width is drawn after its letter, and is in its place already.
  return isCombining(accent.text) && accent.right > accent.left ? accent.text : ACCENTS.get(accent.text);
}

function withMark(letter: string, mark: string): string {
  if (mark === STROKE) return STROKED[letter] ?? letter;
  // The dot of i and j gives way to an accent.
  return (letter.replace("ı", "i").replace("ȷ", "j") + mark).normalize("NFC");
}

export function joinAccents(glyphs: Glyph[]): Glyph[] {
  const accents = new Map<Glyph, { letter: Glyph; mark: string }>();
  glyphs.forEach((accent, at) => {
    if (!mayBeAccent(accent)) return;
    for (const step of NEIGHBOURS) {
      const mark = markOn(glyphs[at + step], accent);
      if (mark === undefined) continue;
      accents.set(accent, { letter: glyphs[at + step], mark });
      break;
    }
  });
  // Of two accents above a letter, the lower comes first.
  for (const [, { letter, mark }] of [...accents].sort(([a], [b]) => a.baseline - b.baseline)) {
    letter.text = withMark(letter.text, mark);
  }
  const rest: Glyph[] = [];
  glyphs.forEach((glyph, at) => {
    if (accents.has(glyph)) return;
    const last = rest.at(-1);
    // PDFium takes the steps to an accent and back for spaces and new lines.
    if (last !== undefined && accents.has(glyphs[at - 1])) glyph.gap = touch(last, glyph) ? "" : "\n";
    rest.push(glyph);
  });
  return rest;
}
