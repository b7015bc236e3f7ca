// What a page draws, character by character, in PDFium's order.
import type { GlyphNames } from "./glyph-names.js";
import { copyOut, type Pdfium } from "./pdfium.js";

/** Lengths are in points, along the glyph's own baseline and at a right angle to it. */
export interface Glyph {
  text: string;
  /** What separates it from the glyph before. */
  gap: "" | " " | "\n";
  left: number;
  right: number;
  baseline: number;
  size: number;
  isUpright: boolean;
}

/** A narrower gap is kerning, in ems. */
export const LEAST_SPACE = 0.12;
/** Bitmap fonts may state a size that is far below their real one. */
const LEAST_SIZE = 2;
const USUAL_SIZE = 10;
/** The origin (two doubles), the matrix (six floats) and the box (four floats). */
const [MATRIX, BOX, MEASURES_BYTES] = [16, 40, 56];

export const distance = (a: Glyph, b: Glyph) => Math.max(a.left - b.right, b.left - a.right);
export const onOneLine = (a: Glyph, b: Glyph) =>
  a.isUpright === b.isUpright && Math.abs(a.baseline - b.baseline) < 0.6 * Math.max(a.size, b.size);
export const touch = (a: Glyph, b: Glyph) => onOneLine(a, b) && distance(a, b) < LEAST_SPACE * Math.max(a.size, b.size);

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
      const text = isLastHyphen ? "-" : this.textAt(at);
      if (text === "\n") gap = "\n";
      else if (text <= " " || text === "\u00a0") gap ||= " ";
      else {
        const glyph = this.measure(at, text, gap);
        // Some fonts call their hyphen a soft one.
        if (text === "\u00ad" && glyph.right > glyph.left) glyph.text = "-";
        glyphs.push(glyph);
        gap = isLastHyphen ? "\n" : "";
      }
    }
    return glyphs;
  }

  close(): void {
    this.library.free(this.measures);
    this.library.FPDFText_ClosePage(this.handle);
  }

  private textAt(at: number): string {
    const { library, handle } = this;
    const code = library.FPDFText_GetUnicode(handle, at) >>> 0;
    if (library.FPDFText_HasUnicodeMapError(handle, at) === 1) {
      const font = copyOut(library, (to, room) => library.FPDFText_GetFontInfo(handle, at, to, room, 0), "latin1");
      const text = this.names.textOf(font, code);
      if (text !== undefined) return text;
    }
    if (code > 0x10ffff || (code >= 0x7f && code < 0xa0) || code === 0xfffe) return " ";
    const character = String.fromCodePoint(code);
    // Ligatures, and the shapes that Arabic letters take within a word.
    return code >= 0xfb00 && code < 0xff00 ? character.normalize("NFKC").trim() : character;
  }

  private measure(at: number, text: string, gap: Glyph["gap"]): Glyph {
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
    return { text, gap, left, right: left + width, baseline, size: size < LEAST_SIZE ? USUAL_SIZE : size, isUpright };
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
