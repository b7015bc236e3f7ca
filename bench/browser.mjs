// A static site's search in Chromium, at 10 Mbit/s: <foreword-search> beside Pagefind and MiniSearch.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { chromium } from "playwright-core";
import { Index } from "../dist/index.js";
import { CONTENDERS } from "./browser/contenders.mjs";
import { sentBytes, startHost } from "./browser/slow-host.mjs";
import { note } from "./processes.mjs";
import { figure, median, publish, table } from "./tables.mjs";

const program = new Command("node bench/browser.mjs")
  .argument("<site>", "a folder of HTML pages, such as /usr/share/doc/python3.11/html")
  .option("--queries <number>", "how many queries to type; each is the start of a page's title", Number, 15)
  .option("--pause <ms>", "the time from a keystroke's hits to the next keystroke", Number, 80)
  .option("--only <name...>", `only some of ${Object.keys(CONTENDERS).join(", ")}`)
  .option("--chromium <path>", "the browser", process.env.CHROMIUM ?? "/usr/bin/chromium")
  .option("--keep <folder>", "keep the files here, and use those that are there already")
  .option("--publish <file>", "also put the table into this Markdown file, between its marks")
  .parse();
const options = program.opts();
const [site] = program.args;

const FIRST_VISITS = 3;
const PAGE = "trial.html";

async function readSite(indexPath) {
  const index = Index.open(indexPath, { create: true });
  await index.addFiles([site], { baseUrl: "/", include: ["*.html"] });
  const documents = Array.from(index.documents(), ({ id, title = "", text }) => ({ id, title, text }));
  index.close();
  return { site, indexPath, documents };
}

function queriesOf(documents) {
  const starts = documents.flatMap(
    ({ title }) =>
      title
        .toLowerCase()
        .match(/\p{L}{2,}/gu)
        ?.slice(0, 3)
        .join(" ") ?? [],
  );
  return Array.from(
    { length: options.queries },
    (_, at) => starts[Math.floor(((at + 0.5) * starts.length) / options.queries)],
  );
}

/** `timed(query)` gives the milliseconds until the hits are laid out. */
const pageOf = (script) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body><script>
  const loaded = (async () => { ${script}; return show; })();
  async function timed(query) {
    const start = performance.now();
    const hits = await (await loaded)(query);
    document.body.offsetHeight;
    return { hits, ms: performance.now() - start, sinceVisit: performance.now() };
  }</script>`;

async function measure(browser, folder, queries) {
  const names = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = names.filter((entry) => entry.isFile() && entry.name !== PAGE);
  const bytes = files.reduce((sum, { parentPath, name }) => sum + sentBytes(join(parentPath, name)).length, 0);
  const host = await startHost(folder);
  const type = (page, text) => page.evaluate((query) => timed(query), text);
  const firstHits = [];
  let page;
  for (let visit = 0; visit < FIRST_VISITS; visit++) {
    await page?.close();
    host.sent = 0;
    page = await browser.newPage();
    await page.goto(`${host.url}/${PAGE}`);
    const { hits, sinceVisit } = await type(page, queries[0]);
    if (hits === 0) throw new Error(`${folder} has no hit for "${queries[0]}".`);
    firstHits.push(sinceVisit);
  }
  const sentFirst = host.sent;
  const keystrokes = [];
  for (const query of queries) {
    for (let length = 1; length <= query.length; length++) {
      await sleep(options.pause);
      keystrokes.push((await type(page, query.slice(0, length))).ms);
    }
  }
  const memory = await page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes);
  await page.close();
  host.close();
  const megabytes = (count) => figure(count / 1e6);
  return {
    Files: files.length,
    "In all, MB": megabytes(bytes),
    "Fetched before the first hit, MB": megabytes(sentFirst),
    [`Fetched after ${keystrokes.length} keystrokes, MB`]: megabytes(host.sent),
    "First hit, s": figure(median(firstHits) / 1000),
    "Keystroke, median, ms": figure(median(keystrokes)),
    "Keystroke, 95th percentile, ms": figure(
      keystrokes.toSorted((a, b) => a - b)[Math.floor(0.95 * keystrokes.length)],
    ),
    "Memory, MB": megabytes(memory),
  };
}

const work = options.keep ?? mkdtempSync(join(tmpdir(), "foreword-"));
mkdirSync(work, { recursive: true });
const args = ["--disable-gpu", "--disable-background-networking", "--enable-blink-features=ForceEagerMeasureMemory"];
const browser = await chromium.launch({ executablePath: options.chromium, args });
try {
  const source = await readSite(join(work, "site.db"));
  const names = options.only ?? Object.keys(CONTENDERS);
  const columns = [];
  for (const name of names) {
    note(name);
    const folder = join(work, name);
    if (!existsSync(join(folder, PAGE))) {
      mkdirSync(folder, { recursive: true });
      await CONTENDERS[name].build(source, folder);
    }
    writeFileSync(join(folder, PAGE), pageOf(CONTENDERS[name].script));
    columns.push(await measure(browser, folder, queriesOf(source.documents)));
  }
  const rows = Object.keys(columns[0]).map((label) => [label, ...columns.map((column) => column[label])]);
  publish("browser", table([`${source.documents.length} pages`, ...names], rows), options.publish);
} finally {
  await browser.close();
  if (!options.keep) rmSync(work, { recursive: true, force: true });
}
