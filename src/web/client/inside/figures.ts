import { element } from "../common/dom.js";

/** A row of large numbers, each over its caption. */
export function figures(...items: [value: string, caption: string][]): HTMLElement {
  const cells = items.map(([value, caption]) =>
    element("div", {}, element("dt", {}, caption), element("dd", {}, value)),
  );
  return element("dl.figures", {}, ...cells);
}

export function tableHead(...headings: string[]): HTMLElement {
  return element("thead", {}, element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text))));
}
