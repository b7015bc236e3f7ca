import { ask } from "../common/api.js";
import { nameOf } from "../common/described.js";
import { type Child, element, fill } from "../common/dom.js";
import { type Route, searchOf, urlOf } from "../common/route.js";
import { inBackground, type View, type Visit } from "../common/view.js";
import { hitPage, rangeOf } from "./hit-page.js";

const NONE = "No other document shares its words.";
const BESIDE_A_DOCUMENT = 5;

export async function similarView(visit: Visit): Promise<View> {
  const { route, signal } = visit;
  const { id } = route;
  const [found, original] = await Promise.all([
    ask("similar", { id, ...rangeOf(route) }, signal),
    ask("document", { id }, signal),
  ]);
  const { list, pager, keys } = hitPage(found, visit);
  return {
    title: `Similar to ${nameOf(original)}`,
    content: [
      element("h1.similar-to", {}, "Similar to ", documentLink(original.id, nameOf(original), route)),
      found.length > 0 ? list : element("div.nothing", {}, route.page > 1 ? "The hits end before this page." : NONE),
      pager,
    ],
    keys,
  };
}

/** The few that stand beside an open document. */
export function similarPanel({ route, signal }: Visit): HTMLElement {
  const panel = element("aside.neighbours", { "aria-label": "Similar documents" });
  const show = async (): Promise<void> => {
    const hits = await ask("similar", { id: route.id, limit: BESIDE_A_DOCUMENT, snippets: false }, signal);
    const items = hits.map((hit) => element("li", {}, documentLink(hit.id, nameOf(hit), route)));
    if (hits.length > 0) fill(panel, element("h2.label", {}, "Similar documents"), element("ol", {}, ...items));
  };
  inBackground(show(), panel, signal);
  return panel;
}

function documentLink(id: string, name: string, route: Route): Child {
  return element("a", { href: urlOf({ path: "/document", id, ...searchOf(route) }), dir: "auto" }, name);
}
