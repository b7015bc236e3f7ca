import type { Hit } from "../responses.js";
import { hasTitle, headingOf, metadataOf } from "./described.js";
import { element, marked } from "./dom.js";
import { type Route, searchOf, urlOf } from "./route.js";

const METADATA_ENTRIES = 4;
const METADATA_WIDTH = 48;

export function hitItem(hit: Hit, route: Route): HTMLElement {
  const { id, score, snippet } = hit;
  // The document opens at the match that the snippet shows.
  const at = snippet?.matches[0] && snippet.start + snippet.matches[0][0];
  const href = urlOf({ path: "/document", id, ...searchOf(route), at });
  return element(
    "li.hit",
    {},
    element("h2", { dir: "auto" }, element("a", { href }, headingOf(hit))),
    element("span.score", { title: "BM25 score" }, score.toFixed(2)),
    hasTitle(hit) && element("p.id", {}, id),
    snippet?.text
      ? element(
          "p.snippet",
          { dir: "auto" },
          snippet.start > 0 && "… ",
          marked(snippet.text, snippet.matches),
          snippet.more && " …",
        )
      : undefined,
    metadataOf(hit, METADATA_ENTRIES, METADATA_WIDTH),
  );
}
