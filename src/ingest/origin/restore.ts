// Writes documents to a folder: whole text files as the bytes they were read from, anything else as UTF-8.
import { randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, type Stats, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { quoteId, type StoredDocument } from "../../base/document.js";
import { ForewordError, fileError } from "../../base/errors.js";
import { fingerprintOf } from "../common/bytes.js";
import { encode, UTF8 } from "../encoding/codecs.js";
import { applyPatches } from "../encoding/patches.js";
import { BYTE_ORDER_MARKS } from "../encoding/sniff.js";
import { indexRecogniser } from "../walk/inputs.js";
import { asOrigin, extractedFrom, isExactCopy, type Origin } from "./origin.js";
import { pathOf } from "./safe-path.js";

/** What became of a document. It is `blocked` by something that was there before. */
export interface Restored {
  outcome: "written" | "present" | "blocked";
  path: string;
  /** Whether the id could not serve as the path. */
  renamed: boolean;
}

async function originalBytes({ id, text }: StoredDocument, origin: Origin): Promise<Buffer> {
  const { encoding = UTF8, bom, patches = [], hash } = origin;
  const body = applyPatches(await encode(text, encoding), patches);
  const bytes = bom ? Buffer.concat([BYTE_ORDER_MARKS.get(encoding) as Buffer, body]) : body;
  if (fingerprintOf(bytes) === hash) return bytes;
  const advice = "export without --dir still gives its text";
  throw new ForewordError(
    "DAMAGED",
    `The file ${quoteId(id)} does not come back as the bytes that were read; ${advice}.`,
  );
}

function holds(path: string, stats: Stats, bytes: Buffer, gzip: boolean): boolean {
  if (!stats.isFile() || (!gzip && stats.size !== bytes.length)) return false;
  try {
    const found = readFileSync(path);
    return bytes.equals(gzip ? gunzipSync(found, { maxOutputLength: bytes.length + 1 }) : found);
  } catch {
    return false;
  }
}

/** A full disk leaves neither half a file nor, when overwriting, none at all. A link is replaced, not followed. */
function writeWhole(folder: string, path: string, bytes: Buffer): void {
  const temporary = join(folder, `.foreword-${randomUUID()}`);
  try {
    writeFileSync(temporary, bytes, { flag: "wx" });
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

export class Restorer {
  /** The files of this export by inode, which also tells when a file system takes two names for one. */
  private readonly files = new Set<number>();
  private readonly folders = new Set<string>();
  private readonly isIndex: (path: string, stats: Stats) => boolean;

  constructor(
    private readonly folder: string,
    indexPath: string,
    private readonly force: boolean,
  ) {
    this.isIndex = indexRecogniser(indexPath);
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw fileError("create", folder, error);
      throw new ForewordError("CONFLICT", `Cannot export to ${folder}: it is not a folder.`);
    }
  }

  async restore(document: StoredDocument): Promise<Restored> {
    const origin = asOrigin(document.origin);
    const wasFile = isExactCopy(origin);
    const bytes = wasFile ? await originalBytes(document, origin) : Buffer.from(document.text);
    // Where only a file's text was kept, it must not pass for the file or be written over it.
    const wanted = extractedFrom(origin) ? `${document.id}.txt` : document.id;
    const names = pathOf(wanted, wasFile);
    try {
      const [outcome, path] = this.place(names, bytes, origin?.gzip === true);
      return { outcome, path, renamed: relative(this.folder, path).replaceAll(sep, "/") !== wanted };
    } catch (error) {
      throw fileError("write", join(this.folder, ...names), error);
    }
  }

  private place(names: string[], bytes: Buffer, gzip: boolean): [Restored["outcome"], string] {
    let folder = this.folder;
    for (const name of names.slice(0, -1)) {
      const [path, stats] = this.vacancy(folder, name, true);
      // lstat does not take a link for a folder, so none leads outside.
      if (stats !== undefined && !stats.isDirectory()) return ["blocked", path];
      if (stats === undefined) mkdirSync(path);
      this.folders.add(path);
      folder = path;
    }
    const [path, stats] = this.vacancy(folder, names[names.length - 1], false);
    const isPresent = stats !== undefined && !this.isIndex(path, stats) && holds(path, stats, bytes, gzip);
    if (!isPresent) {
      if (stats !== undefined && (!this.force || stats.isDirectory() || this.isIndex(path, stats)))
        return ["blocked", path];
      writeWhole(folder, path, gzip ? gzipSync(bytes) : bytes);
    }
    this.files.add(lstatSync(path).ino);
    return [isPresent ? "present" : "written", path];
  }

  /** The first of name, name~2, name~3... that this export has not used for something else, and what is there. */
  private vacancy(folder: string, name: string, forFolder: boolean): [string, Stats | undefined] {
    for (let attempt = 1; ; attempt++) {
      const path = join(folder, attempt === 1 ? name : `${name}~${attempt}`);
      const stats = lstatSync(path, { throwIfNoEntry: false });
      const isUsed = stats !== undefined && (this.files.has(stats.ino) || (!forFolder && this.folders.has(path)));
      if (!isUsed) return [path, stats];
    }
  }
}
