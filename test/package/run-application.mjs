// Runs application.mjs and checks its answers, for the tests and for scripts/check-package.mjs.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import iconv from "iconv-lite";

export const APPLICATION = join(import.meta.dirname, "application.mjs");

const RUSSIAN = "Сегодня утром над морем стоял густой туман, и маяк был почти не виден с берега.";
/** Between them, these and the office documents load every package that `addFiles` uses. */
const FILES = {
  "old.txt": iconv.encode(RUSSIAN, "windows-1251"),
  "page.html": "<title>Tides</title><p>High &amp; low",
  "rows.csv": "id,text\nrow.1,a quoted row\n",
  "yaml.md": "---\ntitle: Fog\n---\nSome *fog*.",
  "toml.md": '+++\ntitle = "Mist"\n+++\nSome mist.',
  "letter.eml": "From: a@example.com\nSubject: Boats\n\nThe boat is in.",
  "log.txt.gz": gzipSync("a packed log"),
};

/** Fills `folder` with a file of each kind. */
export function writeFiles(folder) {
  const filter = (path) => !path.endsWith("locked.pdf");
  cpSync(join(import.meta.dirname, "../fixtures/documents/libreoffice"), folder, { recursive: true, filter });
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  writeFileSync(join(folder, ".gitignore"), "*.tmp\n");
  return readdirSync(folder).filter((name) => name !== ".gitignore");
}

/** `format` is "esm" or "cjs". Returns the bundle's path. */
export function bundle(entry, format, folder) {
  const outfile = join(folder, format === "esm" ? "bundle.mjs" : "bundle.cjs");
  const options = { bundle: true, platform: "node", external: ["better-sqlite3"], logLevel: "error" };
  buildSync({ ...options, entryPoints: [entry], format, outfile });
  return outfile;
}

export function run(node, program, args, cwd) {
  return execFileSync(node, [program, ...args], { cwd, encoding: "utf8", maxBuffer: 1 << 26 });
}

/** Throws unless they are right, in the main thread and in a worker. `names` are from `writeFiles`. */
export function readAnswers(node, program, index, names) {
  const { here, inWorker } = JSON.parse(run(node, program, ["read", index]));
  assert.deepEqual(inWorker, here);
  const { hits, files, ...rest } = here;
  assert.deepEqual(rest, { problems: [], decoded: [2, 0, 2], throwsOwnError: true });
  const firstIds = hits.map(([first]) => first?.id);
  assert.deepEqual(firstIds, ["hotel", "knives", "stemmed", "garay", "latin", "d0"]);
  assert.equal(files.find(({ id }) => id.endsWith("old.txt")).text, RUSSIAN);
  const unread = names.filter((name) => !files.some(({ id, text }) => id.includes(name) && text.trim() !== ""));
  assert.deepEqual(unread, ["rows.csv"], "only a file of records names its documents otherwise");
  assert.equal(files.find(({ id }) => id === "row.1").text, "a quoted row");
  return here;
}
