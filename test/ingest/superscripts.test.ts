import { expect, test } from "vitest";
import { pdf, withParts, wordDocument } from "./made-files.js";
import { indexFolder } from "./support.js";

const wordRun = (text, position = "baseline") =>
  `<w:r><w:rPr><w:vertAlign w:val="${position}"/></w:rPr><w:t>${text}</w:t></w:r>`;
const slideRun = (text, baseline = 0) => `<a:r><a:rPr baseline="${baseline}"/><a:t>${text}</a:t></a:r>`;
const openStyle = (name, position) =>
  `<style:style style:name="${name}"><style:text-properties style:text-position="${position} 58%"/></style:style>`;

const FILES = {
  "a.html": "<p>The census<sup>14</sup> of CO<sub>2</sub>",
  "a.rtf": String.raw`{\rtf1 The census{\super 14} of CO\sub 2\nosupersub\par}`,
  "a.docx": wordDocument(
    `<w:p>${wordRun("census")}${wordRun("14", "superscript")}${wordRun(" of CO")}${wordRun("2", "subscript")}</w:p>`,
  ),
  "a.pptx": withParts("pandoc/slides.pptx", {
    "ppt/slides/slide1.xml": `<a:p>${slideRun("census")}${slideRun("14", 30000)}${slideRun(" of CO")}${slideRun("2", -25000)}</a:p>`,
  }),
  "a.odt": withParts("pandoc/report.odt", {
    "content.xml": `<office:document-content>${openStyle("T1", "super")}${openStyle("T2", "-33%")}<text:p>census<text:span text:style-name="T1">14</text:span> of CO<text:span text:style-name="T2">2</text:span></text:p></office:document-content>`,
  }),
  "a.pdf": pdf([
    "BT /F1 12 Tf 72 700 Td (The census) Tj /F1 8 Tf 4 Ts (14) Tj /F1 12 Tf 0 Ts ( of CO) Tj -2 Ts (2) Tj ET",
  ]),
};

test.each(Object.keys(FILES))("in %s a footnote's number is no part of its word, and a subscript is", async (name) => {
  const { index } = await indexFolder({ [name]: FILES[name] });
  expect([...index.documents()][0].text).toContain("census¹⁴ of CO2");
  expect(["census", "co2"].map((word) => index.count(word))).toEqual([1, 1]);
});
