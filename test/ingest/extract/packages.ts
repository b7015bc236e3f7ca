// Small zip files, Office packages and compound files, put together from their parts.
import { strToU8, zipSync } from "fflate";
import { CFB } from "xlsx";
import { read } from "../support.js";

export const zip = (files, options) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]),
      ),
      options,
    ),
  );

/** Takes [type, target] pairs, whose ids are r0, r1 and so on. */
export const links = (...pairs) =>
  `<Relationships>${pairs.map(([type, target], at) => `<Relationship Id="r${at}" Type="x/${type}" Target="${target}"/>`).join("")}</Relationships>`;

const office = (main, parts) => zip({ "_rels/.rels": links(["officeDocument", main]), ...parts });

export const run = (text, style = "") => `<w:r><w:rPr>${style}</w:rPr><w:t>${text}</w:t></w:r>`;
export const shape = (text, kind = "") =>
  `<p:sp>${kind}<p:txBody><a:p><a:r><a:t>${text}</a:t></a:r></a:p></p:txBody></p:sp>`;

export const docx = (body, parts) =>
  office("word/document.xml", { "word/document.xml": `<w:document><w:body>${body}</w:body></w:document>`, ...parts });

/** The parts are s0.xml, s1.xml and so on. */
export const pptx = (count, parts) =>
  office("deck.xml", {
    "deck.xml": `<p:presentation>${Array.from({ length: count }, (_, at) => `<p:sldId r:id="r${at}"/>`).join("")}</p:presentation>`,
    "_rels/deck.xml.rels": links(...Array.from({ length: count }, (_, at) => ["slide", `s${at}.xml`])),
    ...parts,
  });

/** Each sheet is a list of rows, or null if its part is missing. A cell is a string, or a number and its format's id. */
export function xlsx(sheets, parts) {
  const cell = (given) =>
    typeof given === "string"
      ? `<c t="inlineStr"><is><t>${given}</t></is></c>`
      : `<c s="${given[1]}"><v>${given[0]}</v></c>`;
  const sheet = (rows) =>
    `<worksheet>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</worksheet>`;
  const names = Object.keys(sheets);
  return office("book.xml", {
    "book.xml": `<workbook>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join("")}</workbook>`,
    "_rels/book.xml.rels": links(...names.map((_, at) => ["worksheet", `s${at}.xml`]), ["styles", "styles.xml"]),
    "styles.xml": `<s><cellXfs>${Array.from({ length: 50 }, (_, id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></s>`,
    ...Object.fromEntries(names.flatMap((name, at) => (sheets[name] ? [[`s${at}.xml`, sheet(sheets[name])]] : []))),
    ...parts,
  });
}

export function compound(streams) {
  const file = CFB.utils.cfb_new();
  for (const [path, bytes] of Object.entries(streams)) CFB.utils.cfb_add(file, `/${path}`, Buffer.from(bytes));
  return Buffer.from(CFB.write(file, { type: "buffer" }));
}

/** The one document of a file in a folder, with the warnings about it. */
export async function readOne(name, content, options) {
  const { documents, notes, skip } = await read(name, content, { named: false, ...options });
  if (documents.length !== 1) throw new Error(`${name} gave ${documents.length} documents: ${skip}`);
  return { ...documents[0], notes };
}
