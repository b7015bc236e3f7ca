import type { FacetCount } from "../../reader.js";
import { element, fill } from "../../web/client/common/dom.js";
import type { Counts, Question } from "../worker/searcher.js";
import type { Texts } from "./texts.js";

/** A row of buttons for each key. */
export class FacetBar {
  readonly node = element("div.facets", { part: "facets" });
  chosen: Question["chosen"] = {};

  constructor(
    readonly keys: string[],
    private readonly texts: Texts,
    private readonly onChange: () => void,
  ) {}

  get isFiltering(): boolean {
    return Object.keys(this.chosen).length > 0;
  }

  show(facets: Counts["facets"]): void {
    const focused = this.node.querySelector<HTMLElement>(":focus")?.dataset.choice;
    const scrolled = new Map([...this.node.children].map((row) => [row.ariaLabel, row.scrollLeft]));
    fill(this.node, ...this.keys.map((key) => this.row(key, facets[key] ?? [])));
    for (const row of this.node.children) row.scrollLeft = scrolled.get(row.ariaLabel) ?? 0;
    for (const button of this.node.querySelectorAll("button")) if (button.dataset.choice === focused) button.focus();
  }

  private chosenFor(key: string): FacetCount["value"][] {
    return Object.hasOwn(this.chosen, key) ? this.chosen[key] : [];
  }

  private row(key: string, counts: FacetCount[]): HTMLElement | undefined {
    // A chosen value stays in sight, so that it can be taken back.
    const absent = this.chosenFor(key).filter((value) => !counts.some((count) => count.value === value));
    const buttons = [
      ...absent.map((value) => this.button(key, value)),
      ...counts.map(({ value, count }) => this.button(key, value, count)),
    ];
    if (buttons.length === 0) return undefined;
    const label = this.texts[key] ?? key;
    return element("div.facet", { role: "group", "aria-label": label }, element("span.label", {}, label), ...buttons);
  }

  private button(key: string, value: FacetCount["value"], count?: number): HTMLElement {
    // Every folder's path begins with the name of the one that was indexed.
    const text = key === "file.folder" ? String(value).replace(/^[^/]*\//, "") : String(value);
    const button = element(
      "button",
      { type: "button", "aria-pressed": String(this.chosenFor(key).includes(value)), "data-choice": `${key}=${value}` },
      element("bdi", {}, text || "–"),
      count !== undefined && element("span.count", {}, ` ${count.toLocaleString()}`),
    );
    button.addEventListener("click", () => {
      const before = this.chosenFor(key);
      const after = before.includes(value) ? before.filter((other) => other !== value) : [...before, value];
      this.chosen = { ...this.chosen, [key]: after };
      if (after.length === 0) delete this.chosen[key];
      button.ariaPressed = String(after.includes(value));
      this.onChange();
    });
    return button;
  }
}
