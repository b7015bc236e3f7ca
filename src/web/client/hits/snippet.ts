import type { Snippet } from "../../api/responses.js";
import { type Child, element, marked } from "../common/dom.js";
import { squeeze } from "../common/format.js";
import { type Route, searchOf, urlOf } from "../common/route.js";

export function snippetOf(snippet: Snippet | undefined): Child {
  if (!snippet?.text) return undefined;
  const { text, matches, start, more } = snippet;
  return element("p.snippet", { dir: "auto" }, start > 0 && "… ", marked(text, matches, squeeze), more && " …");
}

/** The document opens at the match that the snippet shows. */
export function readerUrl(id: string, snippet: Snippet | undefined, route: Route): string {
  const at = snippet?.matches[0] && snippet.start + snippet.matches[0][0];
  return urlOf({ path: "/document", id, ...searchOf(route), at });
}
