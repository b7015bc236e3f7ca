// For each key, its commonest values among the hits, to tick.
import type { FacetCount } from "../../api/responses.js";
import { valuesFor } from "../common/conditions.js";
import { byId, element, fill } from "../common/dom.js";
import { shorten } from "../common/format.js";
import { currentRoute } from "../common/route.js";
import { choiceRow, keepingFocus, VALUE_WIDTH } from "./choice.js";
import { labelOf } from "./keys.js";

const FIRST_VALUES = 6;

const list = byId("facets");
const unfolded = new Set<string>();

export function showFacets(counts: [key: string, counted: FacetCount[]][]): void {
  const redraw = (): void => showFacets(counts);
  keepingFocus(list, () => fill(list, ...counts.map(([key, counted]) => facet(key, counted, redraw))));
}

function facet(key: string, counted: FacetCount[], redraw: () => void): HTMLElement | false {
  const ticked = valuesFor(currentRoute().where, key, "=");
  const values = new Map<string, number | undefined>(counted.map(({ value, count }) => [String(value), count]));
  for (const value of ticked) if (!values.has(value)) values.set(value, undefined);
  const isLong = values.size > FIRST_VALUES + 1;
  const isFolded = isLong && !unfolded.has(key);
  // Years, sizes and ratings are easier to find in their own order than by count.
  const isScale = [...values.keys()].every((value) => Number.isFinite(Number(value)));
  const rows = [...values]
    .filter(([value], at) => !isFolded || at < FIRST_VALUES || ticked.includes(value))
    .sort(([a], [b]) => (isScale ? Number(a) - Number(b) : 0))
    .map(([label, count]) => {
      const share = count === undefined ? 0 : count / counted[0].count;
      return choiceRow({ label, conditions: [`${key}=${label}`], count, share });
    });
  const legend = element("legend.label", { dir: "auto" }, shorten(labelOf(key), VALUE_WIDTH));
  const fold = isLong && foldButton(key, isFolded, redraw);
  return rows.length > 0 && element("fieldset.facet", {}, legend, ...rows, fold);
}

function foldButton(key: string, isFolded: boolean, redraw: () => void): HTMLElement {
  const attributes = { type: "button", "data-name": key, "aria-expanded": String(!isFolded) };
  const made = element("button.fold", attributes, isFolded ? "More" : "Fewer");
  made.addEventListener("click", () => {
    if (!unfolded.delete(key)) unfolded.add(key);
    redraw();
  });
  return made;
}
