// Each contender builds a folder, and has a script for a page in it. That defines `show(query)`, which puts eight hits
// with their snippets into the page, and says how many there are.
import { execFileSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import MiniSearch from "minisearch";
import * as pagefind from "pagefind";

const COMMAND = join(import.meta.dirname, "../../dist/cli/foreword.cjs");
const MINISEARCH_OPTIONS = { fields: ["title", "text"], storeFields: ["title", "text"] };

const LIST = `
  function list(rows) {
    const items = rows.map((row) => Object.assign(document.createElement("p"), { textContent: row }));
    document.body.replaceChildren(...items);
    return items.length;
  }`;

export const CONTENDERS = {
  Foreword: {
    build: ({ indexPath }, folder) =>
      execFileSync(process.execPath, [COMMAND, "publish", indexPath, folder], { stdio: "pipe" }),
    script: `
      await import("./foreword.js");
      const box = document.body.appendChild(document.createElement("foreword-search")).shadowRoot;
      const [input, hits] = ["input", "[role=listbox]"].map((selector) => box.querySelector(selector));
      const show = (query) => new Promise((resolve) => {
        const onChange = () => hits.ariaBusy === "false" && (observer.disconnect(), resolve(hits.children.length));
        const observer = new MutationObserver(onChange);
        observer.observe(hits, { attributeFilter: ["aria-busy"] });
        input.value = query;
        input.dispatchEvent(new Event("input"));
      });`,
  },
  Pagefind: {
    async build({ site }, folder) {
      const { index } = await pagefind.createIndex();
      await index.addDirectory({ path: site });
      await index.writeFiles({ outputPath: join(folder, "pagefind") });
      await pagefind.close();
    },
    script: `${LIST}
      const pagefind = await import("./pagefind/pagefind.js");
      async function show(query) {
        const { results } = await pagefind.search(query);
        const hits = await Promise.all(results.slice(0, 8).map((result) => result.data()));
        return list(hits.map((hit) => hit.meta.title + hit.excerpt));
      }`,
  },
  MiniSearch: {
    build({ documents }, folder) {
      const index = new MiniSearch(MINISEARCH_OPTIONS);
      index.addAll(documents);
      writeFileSync(join(folder, "index.json"), JSON.stringify(index));
      copyFileSync(fileURLToPath(import.meta.resolve("minisearch")), join(folder, "minisearch.js"));
    },
    // It has no snippets, so this cuts one around the first place of the first term.
    script: `${LIST}
      const [{ default: MiniSearch }, response] = await Promise.all([import("./minisearch.js"), fetch("index.json")]);
      const index = MiniSearch.loadJSON(await response.text(), ${JSON.stringify(MINISEARCH_OPTIONS)});
      function show(query) {
        const options = { prefix: (_, at, terms) => at === terms.length - 1, fuzzy: 0.2, boost: { title: 2 } };
        return list(index.search(query, options).slice(0, 8).map(({ title, text, terms }) => {
          const at = Math.max(0, text.toLowerCase().indexOf(terms[0]) - 40);
          return title + text.slice(at, at + 160);
        }));
      }`,
  },
};
