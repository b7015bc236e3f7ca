// Two kinds of write, each as a ratio in one run: one short document at a time, and text that has no words.
import { createCipheriv } from "node:crypto";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import Database from "better-sqlite3";
import { Command, Option } from "commander";
import { ROOT, runScript } from "./processes.mjs";
import { figure, megabytes, publish, table } from "./tables.mjs";

const program = new Command("node bench/writes.mjs")
  .addOption(new Option("--only <kind>", "measure only one kind").choices(["small", "base64"]))
  .option("--adds <number>", "how many short documents", Number, 2000)
  .option("--megabytes <number>", "how much base64", Number, 40)
  .option("--against <folder>", "a built checkout of another version, to compare with")
  .option("--publish <file>", "also put the tables into this Markdown file, between their marks")
  .addOption(new Option("--base64-trial <folder>").hideHelp())
  .parse();
const options = program.opts();

const load = async (root) => (await import(pathToFileURL(resolve(root, "dist/index.js")).href)).Index;

/** The same bytes on every run. */
function randomBytes() {
  const cipher = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16));
  return (length) => cipher.update(Buffer.alloc(length));
}

/** Of 30 words, whose frequencies fall off as those of real words do. */
function shortDocuments(count) {
  const random = randomBytes();
  const spell = (number) =>
    "bdfgklmnprtvz"[number % 13] + "aeiou"[number % 5] + (number < 65 ? "" : spell((number / 65) | 0));
  const word = () => spell(Math.floor(20_000 ** (random(2).readUInt16LE() / 2 ** 16)));
  return Array.from({ length: count }, (_, at) => ({
    id: `note-${at}`,
    text: Array.from({ length: 30 }, word).join(" "),
  }));
}

async function foreword(root, path) {
  const index = (await load(root)).open(path, { create: true });
  return {
    add: (document) => index.add([document]),
    search: (query) => index.search(query),
    close: () => index.close(),
  };
}

/** With the journal and the syncing that Foreword has. */
function fts5(path) {
  const db = new Database(path);
  db.exec(
    "PRAGMA synchronous = EXTRA; CREATE VIRTUAL TABLE t USING fts5(id UNINDEXED, text, tokenize = 'porter unicode61')",
  );
  const insert = db.prepare("INSERT INTO t VALUES (?, ?)");
  return { add: ({ id, text }) => insert.run(id, text), close: () => db.close() };
}

/** The engines take turns, so that the disk's moods fall on all alike. Returns each one's mean milliseconds. */
async function timeAdds(engines, documents, andSearch) {
  const times = engines.map(() => ({ add: 0, search: 0 }));
  for (const document of documents) {
    for (const [at, engine] of engines.entries()) {
      const start = performance.now();
      await engine.add(document);
      const added = performance.now();
      if (andSearch) engine.search(document.text.split(" ", 2).join(" "));
      times[at].add += (added - start) / documents.length;
      times[at].search += (performance.now() - added) / documents.length;
    }
  }
  for (const engine of engines) engine.close();
  return times;
}

async function smallWrites(folder) {
  const documents = shortDocuments(options.adds);
  const path = (name) => join(folder, `${name}.db`);
  const row = (label, ours, theirs) => [label, figure(ours), figure(theirs), figure(ours / theirs)];
  const [ours, theirs] = await timeAdds([await foreword(ROOT, path("ours")), fts5(path("fts5"))], documents, false);
  const rows = [row("an add, against FTS5's insert", ours.add, theirs.add)];
  if (options.against) {
    const engines = [await foreword(ROOT, path("new")), await foreword(options.against, path("old"))];
    const [now, before] = await timeAdds(engines, documents, true);
    rows.push(row("an add, against the other version's", now.add, before.add));
    rows.push(row("a search after each add, against the other version's", now.search, before.search));
  }
  return table([`${options.adds} short documents, one at a time`, "ms", "theirs", "ratio"], rows);
}

/** Attachments of 100 kB in lines of 76 characters, as mail has them. It runs in a process of its own. */
async function base64Trial(root, path) {
  const random = randomBytes();
  function* attachments() {
    for (let at = 0; at < 10 * options.megabytes; at++) {
      yield { id: `mail-${at}`, text: random(75_000).toString("base64").replace(/.{76}/g, "$&\n") };
    }
  }
  const Index = await load(root);
  const start = performance.now();
  const index = Index.open(path, { create: true });
  await index.add(attachments());
  index.close();
  return [(performance.now() - start) / 1000, 1024 * process.resourceUsage().maxRSS, statSync(path).size];
}

function base64() {
  const trial = (root) =>
    JSON.parse(runScript("writes.mjs", ["--base64-trial", root, "--megabytes", `${options.megabytes}`]));
  const cells = ([seconds, memory, size]) => [figure(seconds), megabytes(memory), figure(size / 1e6)];
  const ours = trial(ROOT);
  const rows = [["this version", ...cells(ours)]];
  if (options.against) {
    const theirs = trial(options.against);
    rows.push(["the other version", ...cells(theirs)], ["ratio", ...ours.map((own, at) => figure(own / theirs[at]))]);
  }
  return table([`${options.megabytes} MB of base64`, "seconds", "memory, MB", "index, MB"], rows);
}

const folder = mkdtempSync(join(tmpdir(), "foreword-bench-"));
try {
  if (options.base64Trial) console.log(JSON.stringify(await base64Trial(options.base64Trial, join(folder, "mail.db"))));
  else {
    if (options.only !== "base64") publish("small-writes", await smallWrites(folder), options.publish);
    if (options.only !== "small") publish("base64", base64(), options.publish);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
