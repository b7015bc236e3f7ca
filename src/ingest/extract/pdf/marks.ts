// Sets the raised marks of footnotes and affiliations apart from the words that they touch.
import { raised } from "../raised.js";
import type { Glyph } from "./glyphs.js";

/** In ems. The A of the LaTeX logo is raised a little less. */
const LEAST_RISE = 0.24;
/** Li² would be read as a unit, like km². */
const SHORT_NAME = /^\p{Lu}\p{Ll}$/u;

const textOf = (glyphs: Glyph[]) => glyphs.map(({ text }) => text).join("");

function isAbove(mark: Glyph, base: Glyph): boolean {
  return mark.baseline - base.baseline >= LEAST_RISE * base.size && mark.size <= base.size;
}

/** The text of glyphs that have no space between them. */
export function markedWord(glyphs: Glyph[]): string {
  const base = glyphs.reduce((a, b) => (b.size > a.size ? b : a));
  let text = "";
  for (let at = 0; at < glyphs.length; ) {
    const start = at;
    while (at < glyphs.length && isAbove(glyphs[at], base)) at++;
    text += at === start ? glyphs[at++].text : asMark(textOf(glyphs.slice(start, at)), text, at < glyphs.length);
  }
  return text;
}

function asMark(mark: string, before: string, isFollowed: boolean): string {
  const word = /[\p{L}\p{N}]*$/u.exec(before.slice(-20))?.[0] ?? "";
  if (!/\p{L}/u.test(mark)) return SHORT_NAME.test(word) ? ` ${raised(mark)}` : raised(mark);
  if (word === "") return isFollowed ? `${mark} ` : mark;
  return raised(mark, word).trimEnd();
}
