import { type Child, element } from "../common/dom.js";
import { formatNumber } from "../common/format.js";
import { type Route, urlOf } from "../common/route.js";

/** Links to the first page, the last, and those around the route's own. */
export function pageLinks(route: Route, pages: number): Child[] {
  const { page } = route;
  if (pages <= 1 && page === 1) return [];
  const hrefOf = (to: number): string | undefined =>
    to >= 1 && to <= pages ? urlOf({ ...route, page: to }) : undefined;
  const near = [...new Set([1, page - 1, page, page + 1, pages])].filter((to) => to >= 1 && to <= pages);
  const numbers = near.flatMap((to, at) => [
    at > 0 && to > near[at - 1] + 1 && element("span", {}, "…"),
    element("a", { href: hrefOf(to), "aria-current": to === page ? "page" : undefined }, formatNumber(to)),
  ]);
  return [
    element("a", { href: hrefOf(page - 1), rel: "prev", "aria-label": "Previous page" }, "←"),
    ...numbers,
    element("a", { href: hrefOf(page + 1), rel: "next", "aria-label": "Next page" }, "→"),
  ];
}
