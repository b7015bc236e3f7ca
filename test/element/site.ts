import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { publishFile } from "../publish/support.js";
import { scratchFolder } from "../support/files.js";
import { indexFile } from "../support/indexes.js";
import { newPage } from "../web/browser.js";
import { eventually } from "../web/support.js";
import { serveFiles } from "./file-server.mjs";

export const STRICT = "default-src 'none'; script-src 'self'; connect-src 'self'; require-trusted-types-for 'script'";

export const BOATS = [
  {
    id: "yawl",
    title: "Yawl",
    text: "A boat with a small mizzen mast.",
    meta: { url: "/yawl.html", rig: "two masts" },
  },
  {
    id: "ketch",
    title: "Ketch",
    text: "A boat with a large mizzen mast.",
    meta: { url: "/ketch.html", rig: "two masts" },
  },
  {
    id: "sloop",
    title: "Sloop",
    text: "A boat with a single headsail.",
    meta: { url: "/sloop.html", rig: "one mast" },
  },
];

/**
 * Publishes documents or an index file at /my site/search/, and opens a page elsewhere in that site that has `body`.
 * Script errors and policy violations fail the test.
 */
export async function openSite(
  source,
  { body = "<foreword-search></foreword-search>", policy = STRICT, answer, ...options } = {},
) {
  const root = options.root ?? scratchFolder();
  const folder = join(root, "my site/search");
  await publishFile(Array.isArray(source) ? await indexFile(source) : source, folder, options);
  mkdirSync(join(root, "my site/deep/down"), { recursive: true });
  const script = '<script type="module" src="/my%20site/search/foreword.js"></script>';
  writeFileSync(
    join(root, "my site/deep/down/page.html"),
    `<!doctype html><title>A page</title>${script}<p>Above</p>${body}`,
  );
  const headers = { "content-security-policy": policy };
  const server = await serveFiles(root, async (...args) => ({ headers, ...(await answer?.(...args)) }));
  const page = await newPage();
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && trouble.push(message.text()));
  onTestFinished(() => {
    server.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(`${server.url}/my site/deep/down/page.html`);
  return { page, server, folder, trouble, input: page.locator("foreword-search input").first() };
}

export const titlesOn = (page) => eventually(() => page.locator("a:visible .title").allTextContents());
export const statusOn = (page) => eventually(() => page.locator("[role=status]").first().textContent());
