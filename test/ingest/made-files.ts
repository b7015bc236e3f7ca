// Files that no program would write on request: broken, hostile, or with one particular feature.
import { strToU8, unzipSync, zipSync } from "fflate";
import { fixture } from "./support.js";

/** A fixture in which some parts are replaced, by a string or by a function of the old one. Null removes a part. */
export function withParts(path, changes) {
  const parts = unzipSync(fixture(path));
  for (const [name, change] of Object.entries(changes)) {
    if (change === null) delete parts[name];
    else parts[name] = strToU8(typeof change === "string" ? change : change(Buffer.from(parts[name]).toString()));
  }
  return Buffer.from(zipSync(parts));
}

export const wordDocument = (body) =>
  withParts("pandoc/report.docx", {
    "word/document.xml": `<w:document xmlns:w="w"><w:body>${body}</w:body></w:document>`,
    "word/footnotes.xml": null,
    "docProps/core.xml": null,
  });

/** Each page is a content stream, in which /F is Helvetica. There is no table of offsets, which readers rebuild. */
export function pdf(pages, { title, form = "" } = {}) {
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${5 + 2 * at} 0 R`).join(" ")}] >>`,
    title === undefined ? "<< >>" : `<< /Title (${title}) >>`,
    `<< /Subtype /Form /BBox [0 0 612 792] /Length ${form.length} >>\nstream\n${form}\nendstream`,
    ...pages.flatMap((content, at) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents ${6 + 2 * at} 0 R /Resources
        << /XObject << /X 4 0 R >> /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >> >>`,
      `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    ]),
  ];
  const body = objects.map((object, at) => `${at + 1} 0 obj\n${object}\nendobj\n`).join("");
  return Buffer.from(`%PDF-1.4\n${body}trailer\n<< /Root 1 0 R /Info 3 0 R >>\n%%EOF\n`, "latin1");
}

/** A page's lines, from the top. Each is its text, or its text and its size. */
export function lines(...items) {
  const drawn = items.map((item, at) => {
    const [text, size = 10] = [item].flat();
    return `BT /F ${size} Tf 50 ${750 - 30 * at} Td (${text}) Tj ET`;
  });
  return drawn.join("\n");
}

export const SCANNED_PAGE = "q 612 0 0 792 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q";

export function message(subject, body = "Hello.", headers = "") {
  return `From: Harbour Office <office@example.org>\nDate: Mon, 04 Mar 2024 11:00:00 +0100\nSubject: ${subject}\n${headers}\n${body}\n`;
}

export const mailbox = (...messages) =>
  messages.map((text) => `From office@example.org Mon Mar  4 10:00:00 2024\n${text}\n`).join("");
