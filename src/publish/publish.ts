// Writes an index and its search box for a static host:
//
//   index.html               a search page
//   foreword.js              the element, which is the same for every index
//   foreword.json            the names of the files below; see whole-file/edition.ts
//   foreword-HASH.js         the worker, with the index's stemmer
//   foreword-HASH-N.bin      the index, in up to six parts
import { createHash } from "node:crypto";
import { join } from "node:path";
import { ForewordError } from "../base/errors.js";
import type { Store } from "../store/store.js";
import {
  EDITION_FILE,
  type Edition,
  LISTED_NAME,
  PAGE_FILE,
  PROTOCOL,
  parseEdition,
  SCRIPT_FILE,
} from "../whole-file/edition.js";
import { Folder } from "./folder.js";
import { type PageOptions, searchPage } from "./page.js";
import { type CopyOptions, publicCopy } from "./public-copy.js";
import { elementScript, SCRIPT_MARK, workerScript } from "./scripts.js";

/** Some hosts refuse files above 25 MiB. */
const PART_BYTES = 20 * 2 ** 20;
/** With the other four, that makes ten files. */
const MOST_PARTS = 6;

export interface PublishOptions extends PageOptions, Pick<CopyOptions, "onProgress"> {
  /** Lets tests split a small index. */
  partBytes?: number;
}

export interface PublishSummary {
  documents: number;
  /** The documents that have no URL to link to. */
  unlinked: number;
  indexBytes: number;
  /** Those that were written. index.html is not among them if the folder has one of its own. */
  files: string[];
}

export async function publish(store: Store, path: string, options: PublishOptions = {}): Promise<PublishSummary> {
  const { partBytes = PART_BYTES, onProgress } = options;
  const folder = new Folder(path);
  const earlier = earlierEdition(folder);
  const mostBytes = MOST_PARTS * partBytes;
  const { bytes, ...counts } = await publicCopy(store, { folder: folder.realPath, mostBytes, onProgress });

  const indexName = `foreword-${hashOf(bytes)}`;
  const parts = Array.from({ length: Math.ceil(bytes.length / partBytes) }, (_, at) => ({
    name: `${indexName}-${at + 1}.bin`,
    content: bytes.subarray(at * partBytes, (at + 1) * partBytes),
  }));
  const worker = workerScript(store.language);
  const [page, oldPage] = [searchPage(options), folder.read(PAGE_FILE)];
  const isPageOurs = oldPage === undefined || [earlier?.page, hashOf(page)].includes(hashOf(oldPage));
  const edition: Edition = {
    generator: "Foreword",
    protocol: PROTOCOL,
    page: isPageOurs ? hashOf(page) : undefined,
    script: `foreword-${hashOf(worker)}.js`,
    parts: parts.map(({ name, content }) => ({ name, bytes: content.length })),
  };

  // The list comes last, so the folder works at every moment.
  const files = [
    ...parts,
    { name: edition.script, content: worker },
    { name: SCRIPT_FILE, content: elementScript() },
    ...(isPageOurs ? [{ name: PAGE_FILE, content: page }] : []),
    { name: EDITION_FILE, content: `${JSON.stringify(edition, undefined, 2)}\n` },
  ];
  for (const { name, content } of files) folder.write(name, content);
  const names = files.map(({ name }) => name);
  for (const name of folder.names()) if (LISTED_NAME.test(name) && !names.includes(name)) folder.remove(name);
  return { ...counts, indexBytes: bytes.length, files: names.sort() };
}

/** Throws if someone else's file has a name that is needed. */
function earlierEdition(folder: Folder): Edition | undefined {
  const [list, script] = [folder.read(EDITION_FILE), folder.read(SCRIPT_FILE)];
  const edition = list === undefined ? undefined : parseEdition(list);
  if (edition) return edition;
  const foreign = list !== undefined ? EDITION_FILE : script?.startsWith(SCRIPT_MARK) === false && SCRIPT_FILE;
  if (!foreign) return undefined;
  const cure = "Move it away, or publish into another folder";
  throw new ForewordError("CONFLICT", `${join(folder.path, foreign)} was not written by "foreword publish". ${cure}.`);
}

function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}
