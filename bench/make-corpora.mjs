// Writes the standard corpora as JSON Lines, from Debian's packages. They are downloaded and unpacked, not installed.
//
//   node bench/make-corpora.mjs [--out FOLDER] [--kernel UNPACKED_SOURCE] [kjv] [linux] [gcide] [code] [tree]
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
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { out: { type: "string", default: "corpora" }, kernel: { type: "string" } },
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

/** The paths and bytes of the kernel's source files, in the order of their paths. */
function* kernelFiles(wanted) {
  const folder = values.kernel ?? join(scratch, "linux-source-6.1");
  if (!existsSync(folder)) {
    unpack("linux-source-6.1");
    execFileSync("tar", ["--extract", "--file", "usr/src/linux-source-6.1.tar.xz"], { cwd: scratch });
  }
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
  for (const path of paths.filter(wanted).sort()) yield [path, readFileSync(join(folder, path))];
}

/** A C file under the kernel's fs/ a document. */
function* code() {
  for (const [id, bytes] of kernelFiles((path) => /^fs\/.*\.[ch]$/.test(path))) yield { id, text: bytes.toString() };
}

/** Every text file of the kernel a document. */
function* tree() {
  for (const [id, bytes] of kernelFiles(() => true)) if (!bytes.includes(0)) yield { id, text: bytes.toString() };
}

const CORPORA = { kjv, linux, gcide, code, tree };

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
  for (const name of positionals.length > 0 ? positionals : ["kjv", "linux", "gcide", "code"]) console.log(make(name));
} else {
  console.error(`The corpora are ${Object.keys(CORPORA).join(", ")}.`);
  process.exitCode = 2;
}
