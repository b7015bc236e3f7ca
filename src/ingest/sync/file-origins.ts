// Makes the origins of one file's documents.
import { basename } from "node:path";
import type { Document } from "../../base/document.js";
import { encodePath } from "../../base/links.js";
import type { AddFilesOptions, ReadOptions } from "../common/options.js";
import type { FileReading } from "../formats/file-reading.js";
import type { ReadSettings, Structure } from "../formats/reader.js";
import type { FileStamp, Origin } from "../origin/origin.js";
import { storedOutline } from "../origin/outline.js";
import type { FoundFile, Root } from "../walk/root.js";
import { readerVersion } from "./reader-versions.js";
import type { SiteName } from "./site-name.js";

export interface FileJob {
  file: FoundFile;
  root: Root;
  revision: number;
  site: SiteName;
  options: AddFilesOptions & ReadSettings;
  /** Throws if a document of this id must not be added. */
  claim(id: string): void;
  onRead(bytes: number): void;
}

/** The options that shape documents, as an origin keeps them. `exact` is not among them: it shows in the kind. */
export function optionsKey(options: ReadOptions, kind?: Origin["kind"]): string | undefined {
  const { format, encoding, split, idField, titleField, textField, baseUrl } = options;
  const keepMenus = (kind === "html" && options.keepMenus) || undefined;
  const json = JSON.stringify({ format, encoding, split, idField, titleField, textField, keepMenus, baseUrl });
  return json === "{}" ? undefined : json;
}

/** What all the file's documents share. */
export function fileOrigin({ file, root, revision, options }: FileJob, reading: FileReading, isFirst: boolean): Origin {
  const { kind, format } = reading.origin;
  const isOneOfMany = kind === "part" || kind === "record";
  // What neighbouring files share comes first, where it compresses as one run.
  return {
    kind,
    format,
    type: file.lastingId === undefined ? undefined : "eml",
    root: root.path,
    inode: root.inode,
    base: baseOf(root, options.baseUrl),
    depth: root.name?.includes("/") ? root.name.split("/").length : undefined,
    file: isOneOfMany ? file.id : undefined,
    first: (isOneOfMany && root.isFolder && isFirst) || undefined,
    revision: revision || undefined,
    modified: file.modified,
  };
}

/** What holds for one document alone. */
export async function ownOrigin(
  { site }: FileJob,
  reading: FileReading,
  { title, text }: Document,
  { headings, pages, body, sheet }: Structure,
): Promise<Origin> {
  const isPage = title !== undefined && reading.origin.kind === "html";
  return {
    pages,
    body,
    sheet,
    siteAt: isPage ? await site.startIn(title) : undefined,
    outline: storedOutline(text, headings),
  };
}

/** What tells a later run whether the file must be read again. */
export function fileStamp(
  { file, options }: FileJob,
  reading: FileReading,
  { hash, count, bad }: { hash: string; count: number; bad: number },
): FileStamp {
  return {
    hash,
    size: file.size,
    time: file.time,
    fileInode: file.fileInode,
    count: count === 1 ? undefined : count,
    bad: bad || undefined,
    options: optionsKey(options, reading.origin.kind),
    reader: readerVersion(file.label, reading.origin),
    ...reading.recipe,
  };
}

function baseOf({ isFolder, path, name, label }: Root, baseUrl: string | undefined): string | undefined {
  if (baseUrl === undefined || isFolder) return baseUrl;
  const file = path === undefined ? name : basename(label);
  return file === undefined ? undefined : baseUrl + encodePath(file);
}
