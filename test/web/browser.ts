import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { runServer } from "./running.js";
import { eventually, indexFile } from "./support.js";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => [join(folder, "chromium"), join(folder, "chromium-browser")]);
const executablePath = process.env.CHROMIUM || onPath.find(existsSync);

const OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

let browser;

export function describeInBrowser(name, tests) {
  if (!executablePath) console.warn(`Skipping "${name}": there is no chromium on PATH, and CHROMIUM is not set.`);
  describe.skipIf(!executablePath)(name, () => {
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--no-first-run", ...OFFLINE] });
    });
    afterAll(() => browser?.close());
    tests();
  });
}

/**
 * Serves a list of documents or an index file, and opens `address`. Script errors, policy violations and foreign
 * requests fail the test.
 */
export async function openPage(source, address = "", { flags, ...options } = {}) {
  const path = Array.isArray(source) ? await indexFile(source) : source;
  const server = await runServer(path, flags);
  const page = await browser.newPage(options);
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && trouble.push(message.text()));
  page.on("request", (request) => request.url().startsWith(server.url) || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(server.url + address);
  return { page, path, server };
}

export const textsOf = (page, selector) => eventually(() => page.locator(selector).allTextContents());

export async function newPage() {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  return page;
}
