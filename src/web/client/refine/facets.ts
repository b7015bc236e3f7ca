// For each key, its commonest values among the hits, to tick.
import type { FacetCount, Key } from "../../api/responses.js";
import { ask, type Question } from "../common/api.js";
import { asParameters, valuesFor, without } from "../common/conditions.js";
import { byId, element, fill, withVariable } from "../common/dom.js";
import { formatNumber, shorten } from "../common/format.js";
import { go } from "../common/navigation.js";
import { changedSearch, currentRoute, type Search } from "../common/route.js";
import { facetKeys, labelOf } from "./keys.js";

const FIRST_VALUES = 6;
const MOST_VALUES = 50;
const VALUE_WIDTH = 200;

const list = byId("facets");
const unfolded = new Set<string>();
let counts = new Map<string, FacetCount[]>();

export async function countFacets(
  { where }: Search,
  question: Question,
  keys: Key[],
  signal: AbortSignal,
): Promise<void> {
  const names = facetKeys(keys).map(({ key }) => key);
  const count = async (key: string[], conditions: string[]) => {
    const values = { ...question, key, where: asParameters(conditions), limit: MOST_VALUES };
    return key.length > 0 ? Object.entries(await ask("facets", values, signal)) : [];
  };
  // A key is counted without its own ticks, or its other values would vanish at the first.
  const ticked = names.filter((key) => valuesFor(where, key, "=").length > 0);
  const answers = await Promise.all([
    count(
      names.filter((key) => !ticked.includes(key)),
      where,
    ),
    ...ticked.map((key) => count([key], without(where, key, "="))),
  ]);
  const found = new Map(answers.flat());
  counts = new Map(names.map((key) => [key, found.get(key) ?? []]));
  draw();
}

function draw(): void {
  const focused = list.querySelector<HTMLElement>(":focus")?.dataset.name;
  fill(list, ...Array.from(counts, ([key, values]) => facet(key, values)));
  for (const control of list.querySelectorAll<HTMLElement>("[data-name]")) {
    if (control.dataset.name === focused) control.focus({ preventScroll: true });
  }
}

function facet(key: string, counted: FacetCount[]): HTMLElement | false {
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
    .map(([value, count]) => {
      const share = count === undefined ? 0 : count / counted[0].count;
      return withVariable(choice(key, value, count, ticked.includes(value)), "share", share);
    });
  const legend = element("legend.label", { dir: "auto" }, shorten(labelOf(key), VALUE_WIDTH));
  return rows.length > 0 && element("fieldset.facet", {}, legend, ...rows, isLong && foldButton(key, isFolded));
}

function choice(key: string, value: string, count: number | undefined, isTicked: boolean): HTMLElement {
  const condition = `${key}=${value}`;
  const box = element("input", { type: "checkbox", "data-name": condition });
  box.checked = isTicked;
  box.addEventListener("change", () => {
    const others = currentRoute().where.filter((other) => other !== condition);
    go(changedSearch({ where: box.checked ? [...others, condition] : others }), { keepsScroll: true });
  });
  const text = shorten(value, VALUE_WIDTH);
  return element(
    "label.choice",
    { title: text },
    box,
    element("bdi", {}, text),
    count !== undefined && element("span.count", {}, ` ${formatNumber(count)}`),
  );
}

function foldButton(key: string, isFolded: boolean): HTMLElement {
  const attributes = { type: "button", "data-name": key, "aria-expanded": String(!isFolded) };
  const made = element("button.fold", attributes, isFolded ? "More" : "Fewer");
  made.addEventListener("click", () => {
    if (!unfolded.delete(key)) unfolded.add(key);
    draw();
  });
  return made;
}
