// The text of a PDF, page by page.
import { checkTextLength, type Extract, joinPages, statedTitle } from "../extract.js";
import { broken, type TimeLimit, Unreadable } from "../limits.js";
import { raised } from "../raised.js";
import { type Letter, largestType } from "./pdf-title.js";
import { type Pdfium, startPdfium } from "./pdfium.js";

/** What FPDF_GetLastError gives for a missing password and for an unknown kind of encryption. */
const ENCRYPTION_ERRORS = [4, 5];
/** The annotations that show text of their own: a typed note and a form's field. */
const TEXT_ANNOTATIONS = [3, 20];
const TITLE_BYTES = 4096;
/** The title is looked for in this many letters of the first page. */
const TITLE_LETTERS = 5000;
/** Six floats. */
const MATRIX_BYTES = 24;
/** Two doubles. */
const ORIGIN_BYTES = 16;
/** In points. */
const LEAST_RISE = 1;

class PdfFile {
  private readonly document: number;
  readonly pageCount: number;

  constructor(
    private readonly library: Pdfium,
    bytes: Buffer,
  ) {
    this.document = library.FPDF_LoadMemDocument(this.copyIn(bytes), bytes.length, 0);
    if (this.document === 0) {
      const isEncrypted = ENCRYPTION_ERRORS.includes(library.FPDF_GetLastError());
      throw isEncrypted ? new Unreadable("encrypted", "it needs a password") : broken("it is damaged, or not a PDF");
    }
    this.pageCount = library.FPDF_GetPageCount(this.document);
  }

  statedTitle(): string {
    const key = this.copyIn(Buffer.from("Title\0"));
    return this.copyOut(TITLE_BYTES, (at) => this.library.FPDF_GetMetaText(this.document, key, at, TITLE_BYTES));
  }

  firstLetters(): Letter[] {
    const { library } = this;
    const letters = library.FPDFText_LoadPage(library.FPDF_LoadPage(this.document, 0));
    const matrix = library.malloc(MATRIX_BYTES);
    return Array.from({ length: Math.min(library.FPDFText_CountChars(letters), TITLE_LETTERS) }, (_, at) => {
      library.FPDFText_GetMatrix(letters, at, matrix);
      const [across, up, , height] = new Float32Array(library.memory.buffer, matrix, 4);
      const isUpright = Math.abs(across) > Math.abs(up);
      const code = library.FPDFText_IsHyphen(letters, at) === 1 ? undefined : library.FPDFText_GetUnicode(letters, at);
      return {
        character: code === undefined || code > 0x10ffff ? "" : String.fromCodePoint(code),
        size: isUpright ? Math.abs(library.FPDFText_GetFontSize(letters, at) * height) : 0,
      };
    });
  }

  /** Undefined for a page that cannot be loaded. */
  pageText(number: number): string | undefined {
    const { library } = this;
    const page = this.loadPage(number);
    if (page === 0) return undefined;
    const letters = library.FPDFText_LoadPage(page);
    const count = Math.max(0, library.FPDFText_CountChars(letters));
    const flat = this.copyOut(4 * count + 2, (at) => 2 * library.FPDFText_GetText(letters, 0, count, at));
    const text = flat.replace(/(?<=\p{L})\d+/gu, (digits, at) =>
      this.isRaised(letters, at) ? raised(digits) : digits,
    );
    library.FPDFText_ClosePage(letters);
    library.FPDF_ClosePage(page);
    // U+FFFE stands where a word was hyphenated at the end of a line. Controls are glyphs that have no character.
    return text
      .replace(/[\ufffe\r]/g, "")
      .replace(/[^\P{Cc}\n]/gu, " ")
      .trim();
  }

  /** Whether the letter at this offset in the page's text stands after the one before it, and higher. */
  private isRaised(letters: number, offset: number): boolean {
    const { library } = this;
    const at = library.FPDFText_GetCharIndexFromTextIndex(letters, offset);
    const origins = library.malloc(2 * ORIGIN_BYTES);
    const areKnown = [at - 1, at].every((letter, place) => {
      const origin = origins + place * ORIGIN_BYTES;
      return library.FPDFText_GetCharOrigin(letters, letter, origin, origin + ORIGIN_BYTES / 2) !== 0;
    });
    const [previousX, previousY, x, y] = new Float64Array(library.memory.buffer, origins, 4);
    library.free(origins);
    return areKnown && x > previousX && y - previousY >= LEAST_RISE;
  }

  /** What was typed into a form is not in the page's own text until the page is flattened and loaded again. */
  private loadPage(number: number): number {
    const { library, document } = this;
    const page = library.FPDF_LoadPage(document, number);
    for (let at = library.FPDFPage_GetAnnotCount(page) - 1; at >= 0; at--) {
      const annotation = library.FPDFPage_GetAnnot(page, at);
      const showsText = TEXT_ANNOTATIONS.includes(library.FPDFAnnot_GetSubtype(annotation));
      library.FPDFPage_CloseAnnot(annotation);
      if (!showsText) continue;
      library.FPDFPage_Flatten(page, 0);
      library.FPDF_ClosePage(page);
      return library.FPDF_LoadPage(document, number);
    }
    return page;
  }

  private copyIn(bytes: Buffer): number {
    const at = this.library.malloc(bytes.length);
    new Uint8Array(this.library.memory.buffer).set(bytes, at);
    return at;
  }

  /** `write` puts UTF-16 and a closing zero at an address, and returns their bytes. It writes none if they do not fit. */
  private copyOut(room: number, write: (at: number) => number): string {
    const at = this.library.malloc(room);
    const length = write(at);
    const bytes = Buffer.from(this.library.memory.buffer, at, length > room ? 0 : Math.max(0, length - 2));
    const text = bytes.toString("utf16le");
    this.library.free(at);
    return text;
  }
}

export async function readPdf(bytes: Buffer, time: TimeLimit, note: (clause: string) => void): Promise<Extract> {
  const library = await startPdfium();
  const pdf = time.run(() => new PdfFile(library, bytes));
  const pages: string[] = [];
  let [length, lost] = [0, 0];
  while (pages.length < pdf.pageCount) {
    const text = await time.step(() => pdf.pageText(pages.length));
    if (text === undefined) lost++;
    pages.push(text ?? "");
    length += text?.length ?? 0;
    checkTextLength(length);
  }
  if (length === 0 && (lost > 0 || pages.length === 0)) throw broken("its pages cannot be read");
  if (length === 0) throw new Unreadable("scanned", "it has no text, only pictures; run OCR on it first");
  if (lost > 0) note(`${lost} of its ${pages.length} pages cannot be read`);
  const title = time.run(() => statedTitle(pdf.statedTitle()) ?? largestType(pdf.firstLetters()));
  return { title, ...joinPages(pages) };
}
