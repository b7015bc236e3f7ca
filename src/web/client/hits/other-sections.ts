// A hit can unfold into the other sections of its document that match. They are asked for only then.
import type { Hit, MatchingSection } from "../../api/responses.js";
import { ask, questionOf } from "../common/api.js";
import { element, fill } from "../common/dom.js";
import { originalLink } from "../common/original.js";
import { inBackground, type Visit } from "../common/view.js";
import { readerUrl, snippetOf } from "./snippet.js";

const MOST_SECTIONS = 8;

/** The button, and the place that it fills. */
export function otherSections(hit: Hit, { route, signal }: Visit): [HTMLElement, HTMLElement] {
  const place = element("div.sections", { hidden: "" });
  const opener = element("button.more", { type: "button", "aria-expanded": "false" }, "More sections");

  async function show(): Promise<void> {
    const found = await ask("sections", { ...questionOf(route), id: hit.id, limit: MOST_SECTIONS + 1 }, signal);
    const others = found.filter(
      ({ section }) => section.heading !== hit.section?.heading || section.anchor !== hit.section.anchor,
    );
    const items = others.slice(0, MOST_SECTIONS).map(item);
    fill(place, items.length > 0 ? element("ol", {}, ...items) : element("p.none", {}, "No other section matches."));
  }

  function item({ section, snippet, url }: MatchingSection): HTMLElement {
    const link = element("a", { href: readerUrl(hit.id, snippet, route) }, section.heading);
    const original = originalLink(url, `${section.heading} in the original`, "Original");
    return element("li", {}, element("h3", { dir: "auto" }, link, original), snippetOf(snippet));
  }

  opener.addEventListener("click", () => {
    place.hidden = !place.hidden;
    opener.ariaExpanded = String(!place.hidden);
    if (!place.hidden && !place.querySelector("ol")) inBackground(show(), place, signal);
  });
  return [opener, place];
}
