// For each key of numbers or dates, a few ranges to tick, and a lower and an upper bound to type.
import type { Bounds, FacetCount, Key } from "../../api/responses.js";
import { readCondition, valuesFor, without } from "../common/conditions.js";
import { byId, element, fill } from "../common/dom.js";
import { formatNumber, shorten } from "../common/format.js";
import { go } from "../common/navigation.js";
import { changedSearch, currentRoute, type Search } from "../common/route.js";
import { choiceRow, keepingFocus, VALUE_WIDTH } from "./choice.js";
import { labelOf, rangeKeys } from "./keys.js";

const list = byId("ranges");
let drawn = "";

/** The fields are drawn once for a set of keys, so that typing in one is never interrupted. */
export function showRanges({ where }: Search, keys: Key[]): void {
  const ranges = rangeKeys(keys);
  const wanted = JSON.stringify(ranges.map(({ key, kind }) => [key, kind]));
  if (drawn !== wanted) fill(list, ...ranges.map(range));
  drawn = wanted;
  for (const input of list.querySelectorAll<HTMLInputElement>(".field")) {
    const [value = ""] = valuesFor(where, input.name, input.dataset.sign as string);
    // What is being typed stays, until the URL has another value for it.
    if (input.dataset.shown !== value) input.value = value;
    input.dataset.shown = value;
  }
}

/** `counted` has the ranges between the key's cuts, in order. */
export function showRangeCounts({ key, kind }: Key, bounds: Bounds | null, counted: FacetCount[]): void {
  const fieldset = [...list.querySelectorAll("fieldset")].find(({ name }) => name === key);
  if (!fieldset) return;
  const [lower, upper] = fieldset.querySelectorAll<HTMLInputElement>(".field");
  const show = (bound: unknown): string => String(bound ?? "").replace(/(?<=^\d{4}-\d\d-\d\d)T.*/, "");
  [lower.placeholder, upper.placeholder] = [show(bounds?.min), show(bounds?.max)];
  const most = Math.max(1, ...counted.map(({ count }) => count));
  const rows = counted.flatMap(({ from, to, count }) => {
    const conditions = [from === undefined ? [] : `${key}>=${from}`, to === undefined ? [] : `${key}<${to}`].flat();
    const choice = { label: labelOfRange(kind, from, to), conditions, count, share: count / most };
    return count > 0 ? choiceRow(choice, (other) => readCondition(other).key !== key) : [];
  });
  const steps = fieldset.querySelector(".steps") as Element;
  keepingFocus(steps, () => fill(steps, ...(rows.length > 1 ? rows : [])));
}

function labelOfRange(kind: Key["kind"], from: FacetCount["from"], to: FacetCount["to"]): string {
  if (kind === "number") {
    const [low, high] = [from, to].map((cut) => (cut === undefined ? undefined : formatNumber(Number(cut))));
    return low === undefined ? `under ${high}` : high === undefined ? `${low} or more` : `${low} to under ${high}`;
  }
  const [first, next] = [from, to].map((cut) => Number.parseInt(String(cut), 10));
  if (from === undefined) return `before ${next}`;
  return to === undefined ? `${first} or later` : next === first + 1 ? String(first) : `${first}–${next - 1}`;
}

function range({ key, kind }: Key): HTMLElement {
  const label = shorten(labelOf(key), VALUE_WIDTH);
  const bound = (sign: string, name: string): HTMLElement => {
    const title = kind === "date" ? "A year, a month or a day, such as 2024-01-31" : undefined;
    const names = { name: key, "data-sign": sign, "aria-label": `${label} ${name}` };
    const input = element("input.field", { ...names, title, autocomplete: "off" });
    input.addEventListener("change", () => {
      // A ticked range ends with "<".
      const others = without(without(currentRoute().where, key, sign), key, sign[0]);
      const value = input.value.trim();
      go(changedSearch({ where: value ? [...others, key + sign + value] : others }), { keepsScroll: true });
    });
    return input;
  };
  const [lower, upper] = kind === "number" ? ["min", "max"] : ["from", "to"];
  return element(
    "fieldset.range",
    { name: key },
    element("legend.label", { dir: "auto" }, label),
    element("div.steps"),
    element("div.bounds", {}, bound(">=", lower), "–", bound("<=", upper)),
  );
}
