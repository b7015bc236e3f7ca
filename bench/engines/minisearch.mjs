// MiniSearch lives in memory and is saved as JSON. It has neither snippets nor phrases, and here does not stem.
import { readFileSync, writeFileSync } from "node:fs";
import MiniSearch from "minisearch";

export const load = () => ({ build, open, lacks: ["snippets", "phrase"] });

const OPTIONS = { fields: ["text"], storeFields: ["text"] };

function build(path, documents) {
  const index = new MiniSearch(OPTIONS);
  for (const document of documents) index.add(document);
  writeFileSync(path, JSON.stringify(index));
}

function open(path) {
  const index = MiniSearch.loadJSON(readFileSync(path, "utf8"), OPTIONS);
  return {
    any: (words) => index.search(words.join(" ")).slice(0, 10),
    all: (words) => index.search(words.join(" "), { combineWith: "AND" }).slice(0, 10),
  };
}
