import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { Index } from "../../src/index.js";
import { addFiles } from "../../src/ingest/add-files.js";
import { Unreadable } from "../../src/ingest/extract/limits.js";
import { FileReading } from "../../src/ingest/formats/file-reading.js";
import { exportDocuments } from "../../src/store/export/export.js";
import { Store } from "../../src/store/store.js";
import { projectRoot, scratchFolder } from "../support/files.js";

export function inChunks(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}

/** Reads `content` as a file of that name, without touching the disk. */
export async function read(name, content, { named = true, chunkSize = 1 << 16, ...options } = {}) {
  const notes = [];
  const chunks = inChunks(Buffer.from(content), chunkSize);
  const reading = await FileReading.open({
    id: name,
    label: name,
    chunks,
    named,
    options,
    note: (note) => notes.push(note),
  });
  const entries = [];
  let skip;
  try {
    for await (const batch of reading.entries()) entries.push(...batch);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    skip = `${error.reason}: ${error.message}`;
  }
  return {
    skip,
    binary: skip?.startsWith("binary") ?? false,
    notes,
    reading,
    documents: entries.filter((entry) => entry.document).map((entry) => entry.document),
    problems: entries.filter((entry) => entry.problem).map(({ line, problem }) => `${line}: ${problem}`),
  };
}

export async function indexInputs(db, paths, options = {}) {
  const store = Store.open(db, { create: true });
  try {
    return await addFiles(store, paths, options);
  } finally {
    store.close();
  }
}

export function writeTree(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export function readTree(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path)]));
}

export function storedIn(db) {
  const store = Store.open(db);
  try {
    return [...exportDocuments(store)];
  } finally {
    store.close();
  }
}

/** A scratch folder that holds `files`, with an index to come. Paths are relative to it. */
export function workspace(files = {}) {
  const folder = scratchFolder();
  const db = join(folder, "index.db");
  writeTree(folder, files);
  return {
    folder,
    db,
    path: (name) => join(folder, name),
    write: (more) => writeTree(folder, more),
    index: (inputs, options = {}) =>
      indexInputs(
        db,
        [inputs].flat().map((input) => join(folder, input)),
        options,
      ),
    ids: () =>
      storedIn(db)
        .map(({ id }) => id)
        .sort(),
    texts: () => Object.fromEntries(storedIn(db).map(({ id, text }) => [id, text])),
  };
}

export const fixture = (path) => readFileSync(join(projectRoot, "test/fixtures/documents", path));

/** Indexes `files` as the folder `d`, and returns the open index and the summary. */
export async function indexFolder(files, options = {}, openOptions = {}) {
  const space = workspace(Object.fromEntries(Object.entries(files).map(([path, content]) => [`d/${path}`, content])));
  const index = Index.open(space.db, { create: true, ...openOptions });
  onTestFinished(() => index.close());
  const again = (more = options) => index.addFiles([space.path("d")], more);
  const found = (query, more) =>
    index
      .search(query, more)
      .map(({ id }) => id)
      .sort();
  return { space, index, again, found, summary: await again() };
}

export const jsonLines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
