import { element, withVariable } from "../common/dom.js";
import { formatNumber, shorten } from "../common/format.js";
import { go } from "../common/navigation.js";
import { changedSearch, currentRoute } from "../common/route.js";

export const VALUE_WIDTH = 200;

export interface Choice {
  label: string;
  /** What a tick adds to the search. */
  conditions: string[];
  /** Undefined for a ticked value that is not among those counted. */
  count?: number;
  /** Of the largest count. */
  share: number;
}

/** `keep` says which of the search's other conditions may stay beside a new tick. */
export function choiceRow(
  { label, conditions, count, share }: Choice,
  keep = (_condition: string) => true,
): HTMLElement {
  const box = element("input", { type: "checkbox", "data-name": conditions.join() });
  const { where } = currentRoute();
  box.checked =
    conditions.every((own) => where.includes(own)) && where.every((other) => conditions.includes(other) || keep(other));
  box.addEventListener("change", () => {
    const others = currentRoute().where.filter((other) => !conditions.includes(other) && keep(other));
    go(changedSearch({ where: box.checked ? [...others, ...conditions] : others }), { keepsScroll: true });
  });
  const text = shorten(label, VALUE_WIDTH);
  const tally = count !== undefined && element("span.count", {}, ` ${formatNumber(count)}`);
  return withVariable(element("label.choice", { title: text }, box, element("bdi", {}, text), tally), "share", share);
}

/** Draws the controls of `parent` anew, and gives the focus back to the one that had it. */
export function keepingFocus(parent: Element, draw: () => void): void {
  const focused = parent.querySelector<HTMLElement>(":focus")?.dataset.name;
  draw();
  for (const control of parent.querySelectorAll<HTMLElement>("[data-name]")) {
    if (control.dataset.name === focused) control.focus({ preventScroll: true });
  }
}
