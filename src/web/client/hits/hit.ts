import type { Hit } from "../../api/responses.js";
import { hasTitle, headingOf, markedId, metadataOf, nameOf } from "../common/described.js";
import { element } from "../common/dom.js";
import { formatMoment, formatNumber } from "../common/format.js";
import { originalLink } from "../common/original.js";
import { searchOf, urlOf } from "../common/route.js";
import type { Visit } from "../common/view.js";
import { otherSections } from "./other-sections.js";
import { readerUrl, snippetOf } from "./snippet.js";

const METADATA_ENTRIES = 5;
const METADATA_WIDTH = 64;

/** `fileDate` is given when the hits are sorted by it. */
export function hitItem(hit: Hit, visit: Visit, fileDate?: string): HTMLElement {
  const [{ id, snippet }, { route }] = [hit, visit];
  const href = readerUrl(id, snippet, route);
  const [opener, sections] = hit.section && route.path === "/" && route.q.trim() ? otherSections(hit, visit) : [];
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
      opener,
    ),
    snippetOf(snippet),
    metadataOf(hit, METADATA_ENTRIES, METADATA_WIDTH, route.sort?.replace(/^-/, "")),
    sections,
  );
}

/** A page's first heading is often its title. */
function sectionOf({ section, title }: Hit): HTMLElement | undefined {
  return section && section.heading !== title?.trim() ? element("bdi.section", {}, section.heading) : undefined;
}
