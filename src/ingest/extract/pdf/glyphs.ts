// What a page draws, character by character, in PDFium's order.
import { TEX_LETTERS } from "./bitmap-fonts.js";
import type { GlyphNames } from "./glyph-names.js";
import { copyOut, type Pdfium } from "./pdfium.js";

/** Lengths are in points, along the glyph's own baseline and at a right angle to it. */
export interface Glyph {
  text: string;
  /** What separates it from the glyph before. */
  gap: "" | " " | "\n";
  left: number;
  right: number;
  /** The left and right edges of its ink. Only right-to-left text needs them. */
  ink?: [number, number];
  baseline: number;
  size: number;
  isUpright: boolean;
  /** Its code, if its font has no name and gives it no character. */
  code?: number;
}

/** The stroke of TeX's ł, which is a glyph of its own. */
export const STROKE = "\u0337";
/** A narrower gap is kerning, in ems. */
const LEAST_SPACE = 0.1;
const SPACE = 0x20;
/** Bitmap fonts may state a size that is far below their real one. */
const LEAST_SIZE = 2;
const USUAL_SIZE = 10;
/** The origin (two doubles), the matrix (six floats) and the box (four floats). */
const [MATRIX, BOX, MEASURES_BYTES] = [16, 40, 56];

export const isRightToLeft = ({ text }: Glyph) => text >= "\u0590" && /(?=[\p{L}\p{M}])[\u0590-\u08ff]/u.test(text);
export const distance = (a: Glyph, b: Glyph) => Math.max(a.left - b.right, b.left - a.right);
export const onOneLine = (a: Glyph, b: Glyph) =>
  a.isUpright === b.isUpright && Math.abs(a.baseline - b.baseline) < 0.6 * Math.max(a.size, b.size);
export const touch = (a: Glyph, b: Glyph) => onOneLine(a, b) && distance(a, b) < LEAST_SPACE * Math.max(a.size, b.size);

function textOf(code: number): string {
  if ((code < SPACE && code !== 0x0a) || code > 0x10ffff || (code >= 0x7f && code < 0xa0) || code === 0xfffe)
    return " ";
  const character = String.fromCodePoint(code);
  // Ligatures, and the shapes that Arabic letters take within a word.
  return code >= 0xfb00 && code < 0xff00 ? character.normalize("NFKC").trim() : character;
}

class TextPage {
  private readonly handle: number;
  private readonly measures: number;
  private view = new DataView(new ArrayBuffer(0));

  constructor(
    private readonly library: Pdfium,
    page: number,
    private readonly names: GlyphNames,
  ) {
    this.handle = library.FPDFText_LoadPage(page);
    this.measures = library.malloc(MEASURES_BYTES);
  }

  glyphs(): Glyph[] {
    const { library, handle } = this;
    const glyphs: Glyph[] = [];
    let gap: Glyph["gap"] = "";
    for (let at = 0, count = library.FPDFText_CountChars(handle); at < count; at++) {
      const isLastHyphen = library.FPDFText_IsHyphen(handle, at) === 1;
      const { text, code } = isLastHyphen ? { text: "-" } : this.characterAt(at);
      if (code === undefined && (text <= " " || text === "\u00a0")) {
        gap = text === "\n" ? text : gap || " ";
        continue;
      }
      const glyph = this.measure(at, text, gap, code);
      if (isRightToLeft(glyph) && glyph.isUpright) glyph.ink = this.inkOf(at, glyph);
      // Some fonts call their hyphen a soft one.
      if (text === "\u00ad" && glyph.right > glyph.left) glyph.text = "-";
      glyphs.push(glyph);
      gap = isLastHyphen ? "\n" : "";
    }
    return glyphs;
  }

  close(): void {
    this.library.free(this.measures);
    this.library.FPDFText_ClosePage(this.handle);
  }

  private characterAt(at: number): { text: string; code?: number } {
    const { library, handle } = this;
    const code = library.FPDFText_GetUnicode(handle, at) >>> 0;
    if (code === SPACE) return { text: this.isStroke(at) ? STROKE : " " };
    if (library.FPDFText_HasUnicodeMapError(handle, at) !== 1) return { text: textOf(code) };
    const font = copyOut(library, (to, room) => library.FPDFText_GetFontInfo(handle, at, to, room, 0), "latin1");
    if (font !== "") return { text: this.names.textOf(font, code) ?? textOf(code) };
    if (TEX_LETTERS.has(code) && this.isInWord(at)) return { text: TEX_LETTERS.get(code) as string };
    return { text: textOf(code), code };
  }

  private isInWord(at: number): boolean {
    const { library, handle } = this;
    return [at - 1, at + 1].some(
      (other) =>
        /[a-z]/i.test(textOf(library.FPDFText_GetUnicode(handle, other))) &&
        library.FPDFText_GetTextObject(handle, other) === library.FPDFText_GetTextObject(handle, at),
    );
  }

  /** The stroke has the code of a space, and starts where its letter does. */
  private isStroke(at: number): boolean {
    if (!/l/i.test(textOf(this.library.FPDFText_GetUnicode(this.handle, at + 1)))) return false;
    const [space, letter] = [this.measure(at, "", ""), this.measure(at + 1, "", "")];
    return (
      space.right > space.left && onOneLine(space, letter) && Math.abs(space.left - letter.left) < 0.06 * letter.size
    );
  }

  /** Of the glyph that was measured last. */
  private inkOf(at: number, { left }: Glyph): [number, number] {
    const edges = this.measures + MATRIX;
    this.library.FPDFText_GetCharBox(this.handle, at, edges, edges + 8, edges + 16, edges + 24);
    const shift = left - this.view.getFloat64(this.measures, true);
    return [shift + this.view.getFloat64(edges, true), shift + this.view.getFloat64(edges + 8, true)];
  }

  private measure(at: number, text: string, gap: Glyph["gap"], code?: number): Glyph {
    const { library, handle, measures } = this;
    library.FPDFText_GetCharOrigin(handle, at, measures, measures + 8);
    library.FPDFText_GetMatrix(handle, at, measures + MATRIX);
    library.FPDFText_GetLooseCharBox(handle, at, measures + BOX);
    const fontSize = library.FPDFText_GetFontSize(handle, at);
    if (this.view.buffer !== library.memory.buffer) this.view = new DataView(library.memory.buffer as ArrayBuffer);
    const [x, y] = [this.view.getFloat64(measures, true), this.view.getFloat64(measures + 8, true)];
    const [a, b, c, d] = [this.float(MATRIX), this.float(MATRIX + 4), this.float(MATRIX + 8), this.float(MATRIX + 12)];
    const scale = Math.sign(fontSize) * Math.sqrt(a * a + b * b) || 1;
    const isUpright = Math.abs(a) > Math.abs(b);
    const width = isUpright ? this.float(BOX + 8) - this.float(BOX) : this.float(BOX + 4) - this.float(BOX + 12);
    const left = (x * a + y * b) / scale;
    const size = Math.abs((fontSize * (a * d - b * c)) / scale);
    const baseline = (y * a - x * b) / scale;
    return {
      text,
      gap,
      left,
      right: left + width,
      baseline,
      size: size < LEAST_SIZE ? USUAL_SIZE : size,
      isUpright,
      code,
    };
  }

  private float(offset: number): number {
    return this.view.getFloat32(this.measures + offset, true);
  }
}

export function glyphsOf(library: Pdfium, page: number, names: GlyphNames): Glyph[] {
  const text = new TextPage(library, page, names);
  const glyphs = text.glyphs();
  text.close();
  return glyphs;
}
