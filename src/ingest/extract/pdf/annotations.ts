// Comments, and what was typed or chosen in a form.
import { Parser } from "htmlparser2";
import { copyIn, copyOut, type Pdfium, stringUnder } from "./pdfium.js";

// Kinds of annotation.
const [LINK, POPUP, WIDGET] = [2, 16, 20];
/** A typed note, a stamp, a form's field and a watermark draw text of their own. */
const DRAW_TEXT = [3, 13, WIDGET, 24];
const HIDDEN = 1 << 1;
// Kinds of field.
const [COMBO_BOX, LIST_BOX, TEXT_FIELD] = [4, 5, 6];
const PASSWORD = 1 << 13;
/** FPDF_FORMFILLINFO: its version, and room for callbacks, of which none is needed. */
const FORM_SETTINGS = Uint8Array.of(1, ...new Uint8Array(255));

export class Annotations {
  private form?: number;

  constructor(
    private readonly library: Pdfium,
    private readonly document: number,
  ) {}

  /** The texts that a page's annotations hold, and whether any of them draws text on the page. */
  of(page: number): { texts: string[]; drawText: boolean } {
    const { library } = this;
    const texts: string[] = [];
    let drawText = false;
    for (let at = 0, count = library.FPDFPage_GetAnnotCount(page); at < count; at++) {
      const annotation = library.FPDFPage_GetAnnot(page, at);
      const kind = library.FPDFAnnot_GetSubtype(annotation);
      if (kind !== LINK && kind !== POPUP && !(library.FPDFAnnot_GetFlags(annotation) & HIDDEN)) {
        texts.push(kind === WIDGET ? this.valueIn(annotation) : this.commentIn(annotation));
        drawText ||= DRAW_TEXT.includes(kind);
      }
      library.FPDFPage_CloseAnnot(annotation);
    }
    return { texts: texts.map((text) => text.replace(/[^\P{Cc}\n]+/gu, " ").trim()), drawText };
  }

  private stringIn(annotation: number, key: string): string {
    return stringUnder(this.library, this.library.FPDFAnnot_GetStringValue, annotation, key);
  }

  private commentIn(annotation: number): string {
    return this.stringIn(annotation, "Contents") || plainText(this.stringIn(annotation, "RC"));
  }

  private valueIn(field: number): string {
    const { library } = this;
    this.form ??= library.FPDFDOC_InitFormFillEnvironment(this.document, copyIn(library, FORM_SETTINGS));
    const { form } = this;
    const kind = library.FPDFAnnot_GetFormFieldType(form, field);
    // The document's form does not list this field.
    if (kind < 0) return this.stringIn(field, "FT") === "Btn" ? "" : this.stringIn(field, "V");
    const isPassword = library.FPDFAnnot_GetFormFieldFlags(form, field) & PASSWORD;
    if (isPassword || ![COMBO_BOX, LIST_BOX, TEXT_FIELD].includes(kind)) return "";
    // A choice's value may be a code for the label that is shown.
    const labels = Array.from({ length: library.FPDFAnnot_GetOptionCount(form, field) }, (_, option) => option)
      .filter((option) => library.FPDFAnnot_IsOptionSelected(form, field, option))
      .map((option) => copyOut(library, (at, room) => library.FPDFAnnot_GetOptionLabel(form, field, option, at, room)));
    return (
      labels.join("\n") || copyOut(library, (at, room) => library.FPDFAnnot_GetFormFieldValue(form, field, at, room))
    );
  }
}

/** Rich text is XHTML. */
function plainText(markup: string): string {
  let text = "";
  const ontext = (piece: string) => {
    text += piece;
  };
  const onclosetag = (name: string) => ontext(name === "p" || name === "br" ? "\n" : "");
  new Parser({ ontext, onclosetag }).end(markup);
  return text;
}
