import { rmSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { stringify } from "csv-stringify/sync";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Index } from "../../src/index.js";
import { jsonLines, workspace } from "./support.js";

const TEXTS = [
  "The moon pulls the sea, and the sea answers twice a day.",
  'She said "the café by the sea is closed"; nobody believed her.',
  "Bees dance to tell the hive where the flowers are & how far.",
  "A naïve sailor reads the moon, the tide tables and the sky.",
  "Flowers open at dawn. The bees are already there.",
];
const QUERIES = ["moon sea", "cafe", '"the bees"', "flower* -dawn", "naïve OR hive"];

const records = TEXTS.map((text, at) => ({ id: `${at + 1}`, text }));
const eachInAFile = (extension, write) =>
  Object.fromEntries(records.map(({ id, text }) => [`in/${id}.${extension}`, write(text)]));
const escaped = (text) => text.replace("&", "&amp;");
const table = (options = {}) => stringify(records, { header: true, ...options });
const trec = records
  .map(({ id, text }) => `<DOC>\n<DOCNO>${id}</DOCNO>\n<TEXT>\n${escaped(text)}\n</TEXT>\n</DOC>\n`)
  .join("");

const FORMS = {
  "text files": [eachInAFile("txt", (text) => `${text}\n`)],
  "Markdown in UTF-16": [eachInAFile("md", (text) => iconv.encode(`${text}\r\n`, "utf-16le"))],
  "gzipped Windows-1252": [eachInAFile("txt.gz", (text) => gzipSync(iconv.encode(text, "windows-1252")))],
  HTML: [eachInAFile("html", (text) => `<html><script>moon()</script><p>${escaped(text)}</p></html>`)],
  "a JSON file each": [
    Object.fromEntries(records.map((record) => [`in/${record.id}.json`, JSON.stringify(record, null, 1)])),
  ],
  "gzipped JSON Lines": [{ "in/a.jsonl.gz": gzipSync(jsonLines(...records)) }],
  "a JSON array": [{ "in/a.json": `\ufeff${JSON.stringify(records, null, 2)}` }],
  CSV: [{ "in/a.csv": table() }],
  "a spreadsheet's CSV": [
    {
      "in/a.CSV": iconv.encode(
        `Corpus;\r\n;\r\n${table({ delimiter: ";", record_delimiter: "\r\n" })}`,
        "windows-1252",
      ),
    },
  ],
  "TSV in UTF-16": [{ "in/a.tsv": iconv.encode(table({ delimiter: "\t" }), "utf-16be", { addBOM: true }) }],
  "CSV under another name": [{ "in/a.dat": table() }, { format: "csv" }],
  "gzipped TREC": [{ "in/a.gz": gzipSync(trec) }],
  lines: [{ "in/a.txt": TEXTS.join("\r") }, { split: "lines" }],
  paragraphs: [{ "in/a.txt": TEXTS.join("\r\n\r\n") }, { split: "paragraphs" }],
};

/** Ids differ from form to form, but each has the document's number in it. */
function resultsIn(db) {
  const index = Index.open(db);
  const numbered = ({ id, score }) => [/\d/.exec(id)[0], score];
  const results = QUERIES.map((query) => index.search(query, { snippets: false }).map(numbered));
  index.close();
  return results;
}

test.each(Object.keys(FORMS))("%s gives the results of the same documents added through the library", async (form) => {
  const [files, options] = FORMS[form];
  const space = workspace(files);
  const index = Index.open(space.path("oracle.db"), { create: true });
  await index.add(records);
  index.close();
  const expected = resultsIn(space.path("oracle.db"));
  expect(expected.every((hits) => hits.length > 0)).toBe(true);

  const names = Object.keys(files);
  for (const inputs of ["in", names]) {
    await space.index(inputs, options);
    expect(resultsIn(space.db)).toEqual(expected);
    rmSync(space.db);
  }
});
