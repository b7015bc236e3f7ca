// For each key of numbers or dates, a lower and an upper bound to type.
import type { Key } from "../../api/responses.js";
import { valuesFor, without } from "../common/conditions.js";
import { byId, element, fill } from "../common/dom.js";
import { shorten } from "../common/format.js";
import { go } from "../common/navigation.js";
import { changedSearch, currentRoute, type Search } from "../common/route.js";
import { labelOf, rangeKeys } from "./keys.js";

const LABEL_WIDTH = 200;

const list = byId("ranges");
let drawn = "";

export function showRanges({ where }: Search, keys: Key[]): void {
  const ranges = rangeKeys(keys);
  const wanted = JSON.stringify(ranges.map(({ key, kind }) => [key, kind]));
  if (drawn !== wanted) fill(list, ...ranges.map(range));
  drawn = wanted;
  for (const input of list.querySelectorAll("input")) {
    const [value = ""] = valuesFor(where, input.name, input.dataset.sign as string);
    // What is being typed stays, until the URL has another value for it.
    if (input.dataset.shown !== value) input.value = value;
    input.dataset.shown = value;
  }
}

function range({ key, kind }: Key): HTMLElement {
  const label = shorten(labelOf(key), LABEL_WIDTH);
  const bound = (sign: string, placeholder: string): HTMLElement => {
    const title = kind === "date" ? "A year, a month or a day, such as 2024-01-31" : undefined;
    const names = { name: key, "data-sign": sign, "aria-label": `${label} ${placeholder}` };
    const input = element("input.field", { ...names, placeholder, title, autocomplete: "off" });
    input.addEventListener("change", () => {
      const [others, value] = [without(currentRoute().where, key, sign), input.value.trim()];
      go(changedSearch({ where: value ? [...others, key + sign + value] : others }), { keepsScroll: true });
    });
    return input;
  };
  const bounds =
    kind !== "number" ? [bound(">=", "from"), bound("<=", "to")] : [bound(">=", "min"), bound("<=", "max")];
  return element("fieldset.range", {}, element("legend.label", { dir: "auto" }, label), ...bounds);
}
