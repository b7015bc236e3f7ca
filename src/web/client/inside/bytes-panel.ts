import type { BytePart, Stats } from "../../api/responses.js";
import { type Child, element, withVariable } from "../common/dom.js";
import { formatBytes, formatNumber, percent, plural } from "../common/format.js";
import { figures, tableHead } from "./figures.js";

const PARTS: Record<BytePart, [name: string, purpose: string]> = {
  order: ["Word order", "forward-coded, with the punctuation and spaces"],
  models: ["Predictions", "the likely next words, and the likely gaps between words"],
  wordPostings: ["Postings of words", "which words each passage has"],
  separatorPostings: ["Postings of separators", "the same for punctuation and spaces, in format 1"],
  lexicon: ["Lexicon", "spellings, stems and counts"],
  documentTable: ["Document table", "ids, lengths and places"],
  metadata: ["Metadata", "with notes of the source files"],
  checksums: ["Checksums", "and parity, to rebuild a lost piece of the lexicon"],
  overhead: ["SQLite", "its own pages and headers"],
};

export function bytesPanel(stats: Stats): HTMLElement {
  const { textBytes, fileBytes, deletedDocuments } = stats;
  const parts = Object.entries(PARTS)
    .map(([key, [name, purpose]]) => ({ key, name, purpose, bytes: stats.bytes[key as BytePart] }))
    .filter(({ bytes }) => bytes > 0);
  const slice = (key: string, name: string, bytes: number): HTMLElement =>
    withVariable(element("span", { "data-bytes": key, title: name }), "share", bytes / Math.max(textBytes, fileBytes));
  const bar = (label: string, bytes: number, slices: Child[]): Child[] => [
    element("span", {}, label),
    element("div.bar", {}, ...slices),
    element("strong", {}, formatBytes(bytes)),
  ];
  const rows = parts.map(({ key, name, purpose, bytes }) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, element("i", { "data-bytes": key }), name, element("small", {}, purpose)),
      ...[formatNumber(bytes), percent(bytes, fileBytes), percent(bytes, textBytes)].map((text) =>
        element("td", {}, text),
      ),
    ),
  );
  const removed = `These figures include ${plural(deletedDocuments, "removed document")}, until "foreword compact".`;
  return element(
    "section.panel.bytes",
    {},
    element("h1", { dir: "auto" }, stats.name),
    figures(
      [percent(fileBytes, textBytes), "of the text's size"],
      [formatNumber(stats.documents), "documents"],
      [formatNumber(stats.words), "words"],
      [formatNumber(stats.passages), "passages"],
    ),
    element("h2", {}, "Where the bytes go"),
    element(
      "div.bars",
      {},
      ...bar("Raw text", textBytes, [slice("text", "Raw text", textBytes)]),
      ...bar(
        "This file",
        fileBytes,
        parts.map(({ key, name, bytes }) => slice(key, name, bytes)),
      ),
    ),
    element("table", {}, tableHead("Part", "Bytes", "Of file", "Of text"), element("tbody", {}, ...rows)),
    deletedDocuments > 0 && element("p.note", {}, removed),
  );
}
