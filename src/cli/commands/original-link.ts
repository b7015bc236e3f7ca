import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Index } from "../../index.js";
import { isTextFile, localFileOf } from "../../inspect/inspect.js";
import type { Link } from "../print/hit-lines.js";

/** How a terminal leads to the original of a hit or a passage. */
export function originalLink(index: Index, { id, url }: { id: string; url?: string }): Link {
  if (url === undefined) return {};
  const path = localFileOf(index, id);
  // A path on a site opens nothing from here, so the hyperlink leads to the file.
  if (!URL.canParse(url)) return { text: url, url: path && pathToFileURL(path).href + (/#.*/.exec(url) ?? "") };
  // A browser finds the anchor or the page. An editor wants a path, which the id may already be.
  if (path === undefined || !url.startsWith("file:") || (url.includes("#") && !isTextFile(index, id)))
    return { text: url, url };
  return { text: resolve(id) === path ? undefined : path, url };
}
