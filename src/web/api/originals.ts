// Which of the indexed files the server may give out. An index can come from anyone and name any path, so a file counts
// only if its real path is inside a folder that the server was given.
import { realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { encodePath } from "../../base/links.js";
import { ForewordError, type Index } from "../../index.js";
import { localFileOf, urlOfDocument } from "../../inspect/inspect.js";

/** The real paths of the folders that `--originals` names. */
export function resolveFolders(folders: string[]): string[] {
  return folders.map((folder) => {
    const real = folder === "" ? undefined : realPathOf(folder);
    if (real !== undefined && statSync(real).isDirectory()) return real;
    throw new ForewordError("BAD_OPTION", `--originals needs a folder, and ${JSON.stringify(folder)} is none.`);
  });
}

/** The real path of a document's file, if it may be given out. */
export function allowedFileOf(index: Index, id: string, folders: string[]): string | undefined {
  const path = folders.length > 0 ? localFileOf(index, id) : undefined;
  const real = path === undefined ? undefined : realPathOf(path);
  return real !== undefined && folders.some((folder) => isInside(real, folder)) ? real : undefined;
}

interface Linkable {
  url?: string;
  section?: { anchor?: string };
  snippet?: { page?: number };
  page?: number;
}

/** Gives a hit or a passage that has no `url` that of its file: on this server, or with `fileUrls` on its disk. */
export function withOriginal<Item extends Linkable>(
  index: Index,
  id: string,
  item: Item,
  { folders, fileUrls }: { folders: string[]; fileUrls: boolean },
): Item {
  const path = item.url === undefined ? allowedFileOf(index, id, folders) : undefined;
  if (path === undefined) return item;
  const place = { anchor: item.section?.anchor, page: item.snippet?.page ?? item.page };
  const [, fragment = ""] = /(#.*)/.exec(urlOfDocument(index, id, { ...place, fileUrls: true }) ?? "") ?? [];
  return { ...item, url: (fileUrls ? pathToFileURL(path).href : servedUrlOf(id)) + fragment };
}

/**
 * Relative to the API's own URLs, so it holds under any path. The id keeps its slashes, so that links between originals
 * work, unless a browser would tidy them away.
 */
function servedUrlOf(id: string): string {
  const path = encodePath(id);
  return `../original/${/(^|\/)\.{0,2}(\/|$)/.test(path) ? path.replaceAll("/", "%2F") : path}`;
}

function isInside(path: string, folder: string): boolean {
  const below = relative(folder, path);
  return below !== "" && below.split(sep)[0] !== ".." && !isAbsolute(below);
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
