// Writes the standard corpora as JSON Lines, from Debian's packages. They are downloaded and unpacked, not installed.
//
//   node bench/make-corpora.mjs [--out FOLDER] [kjv] [linux] [gcide] [gcide10] [gcide25]
import { execFileSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { readCorpus, seededRandom } from "./corpus.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { out: { type: "string", default: "corpora" } },
});
const scratch = mkdtempSync(join(tmpdir(), "foreword-corpora-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function unpack(name) {
  try {
    execFileSync("apt-get", ["download", name], { cwd: scratch, stdio: "pipe" });
  } catch (error) {
    console.error(
      `Cannot download ${name}. This needs Debian 12, after "apt-get update".\n${error.stderr ?? error.message}`,
    );
    process.exit(1);
  }
  const archive = readdirSync(scratch).find((file) => file.startsWith(`${name}_`));
  execFileSync("dpkg-deb", ["--extract", archive, "."], { cwd: scratch });
}

/** A verse a document. */
function* kjv() {
  unpack("bible-kjv");
  unpack("bible-kjv-text");
  const options = { cwd: scratch, encoding: "utf8", maxBuffer: 1 << 26 };
  const verses = execFileSync("usr/bin/bible", ["-p", "usr/lib", "-f", "Gen1:1-Rev22:21"], options);
  for (const [, id, text] of verses.matchAll(/^(\S+) (.*\n)/gm)) yield { id, text };
}

/** A file of the kernel's documentation a document. */
function* linux() {
  unpack("linux-doc-6.1");
  const folder = join(scratch, "usr/share/doc/linux-doc-6.1/html/_sources");
  const byFolder = (a, b) => (a.replaceAll("/", "\0") < b.replaceAll("/", "\0") ? -1 : 1);
  for (const id of readdirSync(folder, { recursive: true }).sort(byFolder)) {
    if (id.endsWith(".txt")) yield { id, text: readFileSync(join(folder, id), "utf8") };
  }
}

/** An entry of Webster's dictionary a document. One starts at the margin after an empty line. */
function* gcide() {
  unpack("dict-gcide");
  const all = gunzipSync(readFileSync(join(scratch, "usr/share/dictd/gcide.dict.dz"))).toString("latin1");
  const starts = [0, ...Array.from(all.matchAll(/\n\n\S/g), (match) => match.index + 2)];
  for (const [at, start] of starts.entries()) yield { id: String(at), text: all.slice(start, starts[at + 1]) };
}

/** Copies of gcide. Each respells half of the rare words in its own way, so that the vocabulary keeps growing. */
function* grown(copies) {
  const entries = [...readCorpus(make("gcide"))];
  const counts = new Map();
  for (const { text } of entries)
    for (const word of text.match(/[A-Za-z]+/g) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  const rare = [...counts.keys()].filter((word) => counts.get(word) <= 3);
  const random = seededRandom(1);
  for (let copy = 0; copy < copies; copy++) {
    const respelled = new Map();
    for (const word of copy > 0 ? rare.filter(() => random(2) === 0) : []) {
      respelled.set(word, word.slice(0, 3) + "bdfgkmptvz"[copy % 10] + "aeiou"[Math.floor(copy / 10)] + word.slice(3));
    }
    for (const { id, text } of entries) {
      yield { id: `${copy}/${id}`, text: text.replace(/[A-Za-z]+/g, (word) => respelled.get(word) ?? word) };
    }
  }
}

const CORPORA = { kjv, linux, gcide, gcide10: () => grown(10), gcide25: () => grown(25) };

function make(name) {
  const path = join(values.out, `${name}.jsonl`);
  if (existsSync(path)) return path;
  mkdirSync(values.out, { recursive: true });
  const file = openSync(`${path}.part`, "w");
  for (const document of CORPORA[name]()) writeFileSync(file, `${JSON.stringify(document)}\n`);
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}

if (positionals.every((name) => Object.hasOwn(CORPORA, name))) {
  for (const name of positionals.length > 0 ? positionals : ["kjv", "linux", "gcide"]) console.log(make(name));
} else {
  console.error(`The corpora are ${Object.keys(CORPORA).join(", ")}.`);
  process.exitCode = 2;
}
