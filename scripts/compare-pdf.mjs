// Compares the words that Foreword and pdftotext read in PDFs, page by page.
//
//   node scripts/compare-pdf.mjs [--words] FILE...
//
// Neither side is the truth. `--words` lists the commonest words that only one side has, to be judged by eye.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { Index } from "../dist/index.js";
import { exportDocuments } from "../dist/store/export/export.js";
import { Store } from "../dist/store/store.js";

const LISTED = 14;
const { values, positionals } = parseArgs({ options: { words: { type: "boolean" } }, allowPositionals: true });

/** Words of three letters or more. One that is broken at a line's end counts as closed, as pdftotext gives it. */
function wordsOf(text) {
  const closed = text.replace(/[\u202a-\u202e]/g, "").replace(/-\n/g, "");
  return new Set(
    closed
      .replace(/[⁰¹²³⁴-⁹]/g, " ")
      .normalize("NFKC")
      .match(/\p{L}[\p{L}\p{M}]{2,}/gu),
  );
}

async function ourPages(path) {
  const folder = mkdtempSync(join(tmpdir(), "compare-pdf-"));
  const db = join(folder, "index.db");
  try {
    const index = Index.open(db, { create: true });
    await index.addFiles([path]).finally(() => index.close());
    const store = Store.open(db);
    const [{ text, origin }] = exportDocuments(store);
    store.close();
    return origin.pages.map((start, at) => text.slice(start, origin.pages[at + 1]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function commonest(words) {
  const counts = new Map();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts.keys()]
    .sort((a, b) => counts.get(b) - counts.get(a))
    .slice(0, LISTED)
    .join(" ");
}

for (const path of positionals) {
  const theirPages = execFileSync("pdftotext", ["-q", path, "-"], { encoding: "utf8", maxBuffer: 2 ** 28 }).split("\f");
  const [both, onlyOurs, onlyTheirs] = [[], [], []];
  for (const [at, page] of (await ourPages(path)).entries()) {
    const [ours, theirs] = [wordsOf(page), wordsOf(theirPages[at])];
    for (const word of ours) (theirs.has(word) ? both : onlyOurs).push(word);
    for (const word of theirs) if (!ours.has(word)) onlyTheirs.push(word);
  }
  console.log(
    `${basename(path)}: both ${both.length}, only Foreword ${onlyOurs.length}, only pdftotext ${onlyTheirs.length}`,
  );
  if (values.words) console.log(`  Foreword:  ${commonest(onlyOurs)}\n  pdftotext: ${commonest(onlyTheirs)}`);
}
