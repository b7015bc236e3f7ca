// Where a document's original is.
import type { Metadata, StoredDocument } from "./document.js";

export interface LinkOptions {
  /** Whether a file with no other address gets a `file:` URL. */
  fileUrls?: boolean;
  anchor?: string;
  /** From 1. It counts only if there is no anchor. */
  page?: number;
}

/** Whether a URL is relative, or of http, https or file. Browsers ignore control characters, so those could hide a scheme. */
export function isSafeUrl(url: string): boolean {
  return !/^\s|\p{Cc}/u.test(url) && (/^(https?|file):/i.test(url) || !/^[a-z][a-z\d+.-]*:/i.test(url));
}

export function urlOf(
  { id, meta, origin }: Omit<StoredDocument, "text">,
  { fileUrls, anchor, page }: LinkOptions = {},
): string | undefined {
  const url = ownUrl(meta) ?? fileUrl(id, origin, fileUrls === true);
  if (url === undefined || !isSafeUrl(url)) return undefined;
  if (url.includes("#")) return url;
  if (anchor !== undefined) return `${url}#${encodeURI(wellFormed(anchor)).replaceAll("#", "%23")}`;
  return page === undefined ? url : `${url}#page=${page}`;
}

/** The path that the document's file had when it was read. An index may come from anyone, so check it before use. */
export function localPathOf(id: string, origin: Metadata | undefined): string | undefined {
  // A published index has an empty root, and a message in a Maildir has an id that is not its file's name.
  if (typeof origin?.root !== "string" || origin.root === "" || origin.type !== undefined) return undefined;
  const below = pathBelowRoot(id, origin);
  return below === "" ? origin.root : `${origin.root.replace(/[/\\]$/, "")}/${below}`;
}

export function encodePath(path: string): string {
  return wellFormed(path).split("/").map(encodeURIComponent).join("/");
}

function ownUrl(meta: Metadata | undefined): string | undefined {
  const value = meta?.url ?? meta?.URL ?? meta?.Url;
  const url = typeof value === "string" ? value.trim() : "";
  return url !== "" && isSafeUrl(url) ? url : undefined;
}

function fileUrl(id: string, origin: Metadata | undefined, mayBeLocal: boolean): string | undefined {
  // A file of records is where they were kept, and not the original of any one of them.
  if (origin === undefined || origin.kind === "record") return undefined;
  if (typeof origin.base === "string") return origin.base + encodePath(pathBelowRoot(id, origin));
  const path = mayBeLocal ? localPathOf(id, origin) : undefined;
  if (path === undefined) return undefined;
  if (path.startsWith("/")) return `file://${encodePath(path)}`;
  // On Windows it begins with a drive, or with two backslashes and a server.
  const slashed = path.replaceAll("\\", "/");
  return slashed.startsWith("//")
    ? `file:${encodePath(slashed)}`
    : `file:///${slashed.slice(0, 2)}${encodePath(slashed.slice(2))}`;
}

/** A file's id, less the name of the folder that was indexed. Empty for a file that was given by itself. */
function pathBelowRoot(id: string, { file, depth }: Metadata): string {
  const names = (typeof file === "string" ? file : id).split("/");
  return names.slice(typeof depth === "number" ? depth : 1).join("/");
}

function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, "\ufffd");
}
