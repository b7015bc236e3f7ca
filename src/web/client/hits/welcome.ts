import type { Stats } from "../../api/responses.js";
import { type Child, element } from "../common/dom.js";
import { formatBytes, percent, plural } from "../common/format.js";

import { SETTINGS } from "../common/settings.js";

const QUERIES = [
  ["moon sea", "either word, or both"],
  ["+moon -sea", "with one, without the other"],
  ['"the open sea"', "a phrase"],
  ["(a OR b) AND NOT c", "Boolean"],
  ["moon NEAR/5 sea", "at most 5 words apart"],
  ["*house*", "part of a word"],
  ["lease^2", "this word counts twice"],
  ["title:moon", "in one field only"],
];

const KEYS = [
  ["/", "go to the search box"],
  ["↓ ↑", "move among completions and hits"],
  ["Enter", "open a hit"],
  ["← →", "turn the page"],
  ["n p", "next or previous match"],
  ["Esc", "back to the hits"],
];

/** What stands above the list of all documents. */
export function welcome({ name, documents, words, fileBytes, textBytes }: Stats): HTMLElement {
  const share = fileBytes < textBytes ? `, ${percent(fileBytes, textBytes)} of the text that it holds` : "";
  const summary = `${plural(documents, "document")} and ${plural(words, "word")} in ${formatBytes(fileBytes)}${share}.`;
  const keysOf = (keys: string): Child[] => keys.split(" ").map((key) => element("kbd", {}, key));
  const guides = element(
    "div.guides",
    {},
    guide("Queries", QUERIES, (query) => [element("code", {}, query)]),
    guide("Keys", KEYS, keysOf),
  );
  return element(
    "header.welcome",
    {},
    element("h1.index-name", { dir: "auto" }, SETTINGS.title || name),
    element("p.lead", {}, documents > 0 ? summary : 'No documents yet. Add some with "foreword index".'),
    element("details", {}, element("summary", {}, "How to search"), guides),
  );
}

function guide(heading: string, rows: string[][], show: (term: string) => Child[]): HTMLElement {
  const items = rows.flatMap(([term, meaning]) => [element("dt", {}, ...show(term)), element("dd", {}, meaning)]);
  return element("section", {}, element("h2.label", {}, heading), element("dl", {}, ...items));
}
