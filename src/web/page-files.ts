import { readdirSync, readFileSync } from "node:fs";
import { extname, sep } from "node:path";
import { Hono } from "hono";
import { etag } from "hono/etag";
import { html } from "hono/html";
import { builtFile } from "../base/built-file.js";

const FOLDER = builtFile("web/client/");
const PAGE = "index.html";
/** The page's script chooses the view by the path. All are at one depth, so relative URLs work under any path. */
const VIEWS = ["/", "/document", "/similar", "/inside"];

const TYPES: Record<string, string | undefined> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

export interface PageOptions {
  title?: string;
  /** The keys of the sidebar, in order. Without them, the page chooses. */
  facets?: string[];
}

/** Each file is read once and has a route of its own, so no request ever names a path on the disk. */
export function createPageFiles(options: PageOptions): Hono {
  const files = new Hono();
  for (const path of readdirSync(FOLDER, { recursive: true, encoding: "utf8" })) {
    const [name, type] = [path.replaceAll(sep, "/"), TYPES[extname(path)]];
    if (!type) continue;
    const stored = readFileSync(new URL(name, FOLDER), "utf8");
    const text = name === PAGE ? filledPage(stored, options) : stored;
    const headers = { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-cache" };
    for (const route of name === PAGE ? VIEWS : [`/assets/${name}`]) {
      files.get(route, etag(), (context) => context.body(text, 200, headers));
    }
  }
  return files;
}

function filledPage(page: string, { title, facets }: PageOptions): string {
  const values: Record<string, string> = { title: title || "Foreword", settings: JSON.stringify({ title, facets }) };
  return page.replace(/%(title|settings)%/g, (_, name: string) => String(html`${values[name]}`));
}
