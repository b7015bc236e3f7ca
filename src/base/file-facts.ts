// What searches, filters and snippets know of the file that a document came from. ingest/origin/ writes it.
import type { Metadata } from "./document.js";

export const FILE_FOLDER = "file.folder";
export const FILE_KEYS = ["file.name", FILE_FOLDER, "file.type", "file.modified"] as const;

export interface FileFacts {
  "file.name": string;
  /** As the file's id has it, with `/` between folders and none at the end. Empty for a file that is in none. */
  "file.folder": string;
  /** The extension in lower case, without its dot. */
  "file.type": string;
  /** In ISO 8601. */
  "file.modified"?: string;
}

/** Undefined for a document that a program added, or that came through a pipe. */
export function fileFacts(id: string, origin: Metadata | undefined): FileFacts | undefined {
  if (origin?.root === undefined) return undefined;
  const path = typeof origin.file === "string" ? origin.file : id;
  const slash = path.lastIndexOf("/");
  const name = path.slice(slash + 1);
  const dot = name.lastIndexOf(".");
  const facts: FileFacts = {
    "file.name": name,
    "file.folder": path.slice(0, Math.max(0, slash)),
    "file.type": typeof origin.type === "string" ? origin.type : dot > 0 ? name.slice(dot + 1).toLowerCase() : "",
  };
  const modified = new Date(modifiedMs(origin));
  if (!Number.isNaN(modified.getTime())) facts["file.modified"] = modified.toISOString().replace(".000", "");
  return facts;
}

/** Format 1 has only `time`, which is the later of the file's modification and change times. */
function modifiedMs({ modified, time }: Metadata): number {
  if (typeof modified === "number") return 1000 * modified;
  return typeof time === "number" ? 1000 * Math.floor(time / 1000) : Number.NaN;
}

/**
 * The name under which a file is found. Of a file's many records or parts, at most the first is found by it.
 * In a workbook that was given by itself, a sheet's first row is found by the sheet's name.
 * A file whose type had to be stated, such as a message in a Maildir, has a name that a program made up.
 */
export function searchedFileName(id: string, origin: Metadata | undefined): string | undefined {
  if (origin?.root === undefined || origin.type !== undefined) return undefined;
  if (typeof origin.file !== "string") return id.slice(id.lastIndexOf("/") + 1);
  if (typeof origin.sheet === "string") return origin.sheet;
  return origin.first ? origin.file.slice(origin.file.lastIndexOf("/") + 1) : undefined;
}

/** The page or slide, from 1, on which an offset in the text lies. Undefined if the file has none. */
export function pageAt(origin: Metadata | undefined, offset: number): number | undefined {
  if (!Array.isArray(origin?.pages)) return undefined;
  return Math.max(1, origin.pages.findLastIndex((start) => (start as number) <= offset) + 1);
}

/** A page's title without the name of its site. */
export function shortTitle(origin: Metadata | undefined, title: string): string {
  return typeof origin?.siteAt === "number" ? title.slice(0, origin.siteAt) : title;
}

/** The offset at which the text after any front matter and leading title starts. */
export function bodyStart(origin: Metadata | undefined): number {
  return typeof origin?.body === "number" ? origin.body : 0;
}
