// Prints how often a manual's own index entries find their page, for Foreword and Pagefind. docs/benchmarks.md gives
// the method.
//
//   node bench/sites.mjs /usr/share/doc/python3.11/html/genindex-all.html ...
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { Command } from "commander";
import { Index } from "../dist/index.js";
import { pageOf, queriesOf } from "./manual-index.mjs";
import { buildPagefind, openPagefind } from "./pagefind.mjs";
import { publish, table } from "./tables.mjs";

const DEPTH = 3;
/** Lists of every name, which would give the answers away, and copies of source code. */
const LEFT_OUT =
  /^(genindex|bookindex|py-modindex|index-all|keyword_index|contents\.html|search\.html|_modules\/|src-html\/)/;

const program = new Command("node bench/sites.mjs")
  .argument("<index...>", "the page with a manual's alphabetical index, in the manual's top folder; NAME=PAGE names it")
  .option("--queries <count>", "how many entries of each index to try", Number, 300)
  .option("--publish <file>", "also put the table into this Markdown file")
  .parse();
const options = program.opts();
const scratch = mkdtempSync(join(tmpdir(), "foreword-sites-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const percent = (count, all) => ((100 * count) / all).toFixed(0);
const sizeOf = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/** `rank` gives the paths of the best pages. */
async function successOf(queries, rank) {
  let [first, early] = [0, 0];
  for (const { query, links } of queries) {
    const place = (await rank(query)).findIndex((page) => links.map(pageOf).includes(page));
    if (place === 0) first++;
    if (place >= 0) early++;
  }
  return `${percent(first, queries.length)} / ${percent(early, queries.length)}`;
}

/** Among the names, which have no space, whose page comes first. */
function anchorSuccessOf(queries, search) {
  const outcomes = queries.flatMap(({ query, links }) => {
    const [hit] = query.includes(" ") ? [] : search(query);
    const anchors = links.filter((link) => link.startsWith(`${hit?.page}#`));
    return anchors.length === 0 ? [] : anchors.includes(`${hit.page}#${hit.section?.anchor}`);
  });
  return percent(outcomes.filter(Boolean).length, outcomes.length);
}

async function measure(indexPage) {
  const folder = dirname(indexPage);
  const all = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".html"));
  const pages = all.filter((path) => !LEFT_OUT.test(path) && path !== basename(indexPage)).sort();
  const queries = queriesOf(folder, basename(indexPage), new Set(pages), options.queries);
  if (queries.length === 0) program.error(`${indexPage} has no entries that lead to pages beside it.`);

  const own = mkdtempSync(join(scratch, "site-"));
  const index = Index.open(join(own, "index.db"), { create: true });
  const exclude = all.filter((path) => !pages.includes(path)).map((path) => `/${path}`);
  await index.addFiles([folder], { name: "site", include: ["*.html"], exclude });
  const search = (query, ranking) =>
    index.search(query, { plain: true, limit: DEPTH, ranking }).map((hit) => ({ ...hit, page: hit.id.slice(5) }));
  const rankBy = (ranking) => (query) => search(query, ranking).map(({ page }) => page);

  const output = join(own, "pagefind");
  await buildPagefind(folder, pages, output);
  const files = readdirSync(output, { recursive: true }).map((path) => statSync(join(output, path)));
  const column = {
    "pages, queries": `${index.count(null)}, ${queries.length}`,
    Pagefind: await successOf(queries, await openPagefind(output, DEPTH)),
    'Foreword, `ranking: "bm25"`': await successOf(queries, rankBy("bm25")),
    Foreword: await successOf(queries, rankBy("default")),
    "Foreword's anchor is the index's, %": anchorSuccessOf(queries, search),
    "Pagefind's files": sizeOf(files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0)),
    "Foreword's file": sizeOf(statSync(join(own, "index.db")).size),
  };
  index.close();
  return column;
}

const manuals = program.args.map((given) => /^(?:([^=/]+)=)?(.*)$/.exec(given));
const columns = [];
for (const [, , indexPage] of manuals) columns.push(await measure(indexPage));
const header = ["% first / in the first three", ...manuals.map(([, name, page]) => name ?? dirname(page))];
const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((column) => column[name])]);
publish("sites", table(header, rows), options.publish);
