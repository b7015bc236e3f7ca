import type { Hit } from "../../api/responses.js";
import { hasTitle, headingOf, markedId, metadataOf, nameOf } from "../common/described.js";
import { element, marked } from "../common/dom.js";
import { formatMoment, formatNumber, squeeze } from "../common/format.js";
import { originalLink } from "../common/original.js";
import { type Route, searchOf, urlOf } from "../common/route.js";

const METADATA_ENTRIES = 5;
const METADATA_WIDTH = 64;

/** `fileDate` is given when the hits are sorted by it. */
export function hitItem(hit: Hit, route: Route, fileDate?: string): HTMLElement {
  const { id, snippet } = hit;
  // The document opens at the match that the snippet shows.
  const at = snippet?.matches[0] && snippet.start + snippet.matches[0][0];
  const href = urlOf({ path: "/document", id, ...searchOf(route), at });
  const similar = {
    href: urlOf({ path: "/similar", id, ...searchOf(route) }),
    "aria-label": `Documents similar to ${nameOf(hit)}`,
  };
  return element(
    "li.hit",
    {},
    element("h2", { dir: "auto" }, element("a", { href }, headingOf(hit), sectionOf(hit))),
    element(
      "p.source",
      {},
      hasTitle(hit) && element("bdi.id", {}, markedId(hit)),
      snippet?.page !== undefined && element("span.page", {}, `page ${formatNumber(snippet.page)}`),
      fileDate && element("time", { datetime: fileDate }, formatMoment(fileDate)),
      originalLink(hit.url, `The original of ${nameOf(hit)}`, "Original"),
      element("a.similar", similar, "Similar"),
    ),
    snippet?.text
      ? element(
          "p.snippet",
          { dir: "auto" },
          snippet.start > 0 && "… ",
          marked(snippet.text, snippet.matches, squeeze),
          snippet.more && " …",
        )
      : undefined,
    metadataOf(hit, METADATA_ENTRIES, METADATA_WIDTH, route.sort?.replace(/^-/, "")),
  );
}

/** A page's first heading is often its title. */
function sectionOf({ section, title }: Hit): HTMLElement | undefined {
  return section && section.heading !== title?.trim() ? element("bdi.section", {}, section.heading) : undefined;
}
