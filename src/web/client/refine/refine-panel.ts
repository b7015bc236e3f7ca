// What stands beside the hits: their order, and the filters. Like the search box it outlives each view, so a control
// keeps the focus, and a filter that the server refuses can still be taken back.
import type { Key } from "../../api/responses.js";
import { ask, type Question } from "../common/api.js";
import { readCondition } from "../common/conditions.js";
import { byId, element, fill } from "../common/dom.js";
import { shorten } from "../common/format.js";
import { go } from "../common/navigation.js";
import { changedSearch, type Route } from "../common/route.js";
import { inBackground, pause, type Visit } from "../common/view.js";
import { showCounts } from "./counts.js";
import { labelOf } from "./keys.js";
import { showRanges } from "./ranges.js";
import { showSortMenu, startSortMenu } from "./sort-menu.js";

/** Counting can cost far more than a page of hits, so it waits for a gap in the typing. */
const COUNT_AFTER_MS = 120;
const CHIP_WIDTH = 60;
const SIGNS: Record<string, string | undefined> = { "=": "", "!=": "≠", "<=": "≤", ">=": "≥" };

const opener = byId("refine-opener");
const expand = byId<HTMLInputElement>("expand");
let keys: Key[] | undefined;

export function startRefinePanel(): void {
  startSortMenu();
  expand.addEventListener("change", () => go(changedSearch({ expand: expand.checked })));
  opener.addEventListener("click", () => {
    opener.ariaExpanded = String(opener.ariaExpanded !== "true");
  });
}

/** Makes the controls agree with the URL. */
export function showRefinePanel(route: Route): void {
  byId("refine").hidden = route.path !== "/";
  byId("facets").querySelector(".problem")?.remove();
  expand.checked = route.expand;
  expand.disabled = !route.q.trim();
  showSortMenu(route, keys ?? []);
  showRanges(route, keys ?? []);
  const where = route.path === "/" ? route.where : [];
  const clear = where.length > 1 && element("a.clear", { href: changedSearch({ where: [] }) }, "Clear all");
  fill(byId("chips"), ...where.map((condition) => chip(condition, where)), clear);
}

/** Fills in the filters for a search whose hits are shown. */
export function countRefinements({ route, signal, typing }: Visit, question: Question): void {
  const count = async (): Promise<void> => {
    await pause(typing ? COUNT_AFTER_MS : 0, signal);
    keys = await ask("keys", {}, signal);
    showRefinePanel(route);
    await showCounts(question, keys, signal);
  };
  inBackground(count(), byId("facets"), signal);
}

function chip(condition: string, where: string[]): HTMLElement {
  const { key, sign, value } = readCondition(condition);
  const name = `${shorten(labelOf(key), CHIP_WIDTH)} ${SIGNS[sign] ?? sign}`.trim();
  const href = changedSearch({ where: where.filter((other) => other !== condition) });
  const text = shorten(value, CHIP_WIDTH);
  const attributes = { href, "aria-label": `Remove the filter ${name} ${text}` };
  return element("a.chip", attributes, element("span", {}, name), " ", element("bdi", {}, text));
}
