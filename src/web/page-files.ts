import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { Hono } from "hono";
import { etag } from "hono/etag";
import { builtFile } from "../base/built-file.js";

const FOLDER = builtFile("web/client/");
const PAGE = "index.html";
/** The page's script chooses the view by the path. */
const VIEWS = ["/", "/document", "/similar", "/inside"];

const TYPES: Record<string, string | undefined> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

/** Each file is read once and has a route of its own, so no request ever names a path on the disk. */
export function createPageFiles(): Hono {
  const files = new Hono();
  for (const name of readdirSync(FOLDER)) {
    const type = TYPES[extname(name)];
    if (!type) continue;
    const text = readFileSync(new URL(name, FOLDER), "utf8");
    const headers = { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-cache" };
    for (const path of name === PAGE ? VIEWS : [`/assets/${name}`]) {
      files.get(path, etag(), (context) => context.body(text, 200, headers));
    }
  }
  return files;
}
