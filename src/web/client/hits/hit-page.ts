// One page of hits, with its pager and its keys.
import type { Hit } from "../../api/responses.js";
import { element, fill } from "../common/dom.js";
import type { Route } from "../common/route.js";
import type { View, Visit } from "../common/view.js";
import { hitItem } from "./hit.js";
import { pageLinks } from "./pager.js";
import { queryInput } from "./search-box.js";

export const PAGE_HITS = 10;

/** One hit more than fits tells whether there is a next page. */
export function rangeOf({ page }: Route): { offset: number; limit: number } {
  return { offset: (page - 1) * PAGE_HITS, limit: PAGE_HITS + 1 };
}

interface HitPage {
  list: Element;
  pager: Element;
  keys: View["keys"];
}

export function hitPage(found: Hit[], visit: Visit, fileDates: (string | undefined)[] = []): HitPage {
  const { route } = visit;
  const items = found.slice(0, PAGE_HITS).map((hit, at) => hitItem(hit, visit, fileDates[at]));
  const list = element("ol.hits", { start: String(rangeOf(route).offset + 1) }, ...items);
  const pager = element("nav.pager", { "aria-label": "Pages" });
  if (found.length > 0) fill(pager, ...pageLinks(route, route.page + (found.length > PAGE_HITS ? 1 : 0)));
  const keys = {
    ArrowDown: () => moveFocus(list, 1),
    ArrowUp: () => moveFocus(list, -1),
    ArrowLeft: () => pager.querySelector<HTMLElement>("[rel=prev]")?.click(),
    ArrowRight: () => pager.querySelector<HTMLElement>("[rel=next]")?.click(),
    Escape: () => queryInput.focus(),
  };
  return { list, pager, keys };
}

/** Above the first hit is the search box. */
function moveFocus(list: Element, step: number): void {
  const items = [...list.children];
  const from = items.findIndex((item) => item.contains(document.activeElement));
  const item: Element | undefined = items[Math.min(from + step, items.length - 1)];
  (item?.querySelector("a") ?? queryInput).focus({ preventScroll: true });
  (item ?? queryInput).scrollIntoView({ block: "nearest" });
}
