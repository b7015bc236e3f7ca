// The text of a PDF, page by page.
import { checkTextLength, type Extract, joinPages, statedTitle } from "../extract.js";
import { broken, type TimeLimit, Unreadable } from "../limits.js";
import { Annotations } from "./annotations.js";
import { closeBrokenWords } from "./broken-words.js";
import { GlyphNames } from "./glyph-names.js";
import { glyphsOf } from "./glyphs.js";
import { type Line, linesOf, textOf } from "./lines.js";
import { headingsOf, outlineOf } from "./outline.js";
import { largestType } from "./pdf-title.js";
import { copyIn, type Pdfium, startPdfium, stringUnder } from "./pdfium.js";

/** What FPDF_GetLastError gives for a missing password and for an unknown kind of encryption. */
const ENCRYPTION_ERRORS = [4, 5];

interface Page {
  lines: Line[];
  /** What its lines do not have: comments, form values, and other readings of broken words. */
  notes: string[];
}

const spaced = (text: string) => ` ${text.replace(/\s+/g, " ")} `;

class PdfFile {
  readonly document: number;
  readonly pageCount: number;
  private readonly annotations: Annotations;
  private readonly glyphNames: GlyphNames;

  constructor(
    private readonly library: Pdfium,
    bytes: Buffer,
  ) {
    this.document = library.FPDF_LoadMemDocument(copyIn(library, bytes), bytes.length, 0);
    if (this.document === 0) {
      const isEncrypted = ENCRYPTION_ERRORS.includes(library.FPDF_GetLastError());
      throw isEncrypted ? new Unreadable("encrypted", "it needs a password") : broken("it is damaged, or not a PDF");
    }
    this.pageCount = library.FPDF_GetPageCount(this.document);
    this.annotations = new Annotations(library, this.document);
    this.glyphNames = new GlyphNames(library, this.document);
  }

  /** Undefined for a page that cannot be loaded. */
  page(number: number): Page | undefined {
    const { library, document } = this;
    let page = library.FPDF_LoadPage(document, number);
    if (page === 0) return undefined;
    const { texts, drawText } = this.annotations.of(page);
    // What annotations draw is not in the page's own text until the page is flattened and loaded again.
    if (drawText) {
      library.FPDFPage_Flatten(page, 0);
      library.FPDF_ClosePage(page);
      page = library.FPDF_LoadPage(document, number);
    }
    const lines = linesOf(glyphsOf(library, page, this.glyphNames));
    library.FPDF_ClosePage(page);
    const shown = spaced(textOf(lines));
    return { lines, notes: [...new Set(texts)].filter((text) => text !== "" && !shown.includes(spaced(text))) };
  }
}

const pageText = ({ lines, notes }: Page) => [textOf(lines), ...notes].join("\n").trimEnd();

export async function readPdf(bytes: Buffer, time: TimeLimit, note: (clause: string) => void): Promise<Extract> {
  const library = await startPdfium();
  const pdf = time.run(() => new PdfFile(library, bytes));
  const pages: Page[] = [];
  let [length, lost] = [0, 0];
  while (pages.length < pdf.pageCount) {
    const page = await time.step(() => pdf.page(pages.length));
    if (page === undefined) lost++;
    else length += pageText(page).length;
    pages.push(page ?? { lines: [], notes: [] });
    checkTextLength(length);
  }
  if (length === 0 && (lost > 0 || pages.length === 0)) throw broken("its pages cannot be read");
  if (length === 0) throw new Unreadable("scanned", "it has no text, only pictures; run OCR on it first");
  if (lost > 0) note(`${lost} of its ${pages.length} pages cannot be read`);
  const lines = pages.map((page) => page.lines);
  if (lines.every((page) => page.length === 0)) note("its only text is in comments and fields; run OCR on its pages");
  return time.run(() => {
    for (const [page, guessed] of closeBrokenWords(lines).entries()) if (guessed) pages[page].notes.push(guessed);
    const title = statedTitle(stringUnder(library, library.FPDF_GetMetaText, pdf.document, "Title"));
    const joined = joinPages(pages.map(pageText));
    const headings = headingsOf(outlineOf(library, pdf.document), lines, joined.pages ?? []);
    return { ...joined, title: title ?? largestType(lines[0]), headings };
  });
}
