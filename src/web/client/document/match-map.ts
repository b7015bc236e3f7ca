// A strip that stands for a long document: where its matches lie, and where the reader is.
import type { PartOutline } from "../../api/responses.js";
import { element, withVariable } from "../common/dom.js";

const MOST_BARS = 120;

export interface MatchMap {
  element: HTMLElement;
  showPart(number: number): void;
}

export function matchMap(parts: PartOutline[], onChosen: (part: number) => void): MatchMap {
  const partsPerBar = Math.ceil(parts.length / MOST_BARS);
  const counts = Array.from({ length: Math.ceil(parts.length / partsPerBar) }, (_, bar) =>
    parts.slice(bar * partsPerBar, (bar + 1) * partsPerBar).reduce((sum, { matches }) => sum + matches, 0),
  );
  const most = Math.max(1, ...counts);
  const bars = counts.map((count, at) => {
    // The root keeps a lone match visible beside a hundred.
    const bar = withVariable(element("span"), "share", Math.sqrt(count / most));
    bar.addEventListener("click", () => onChosen(at * partsPerBar));
    return bar;
  });
  return {
    // The scroll bar and the buttons do all that it does, so a screen reader need not hear of it.
    element: element("div.match-map", { "aria-hidden": "true", title: "Where the matches lie" }, ...bars),
    showPart(number) {
      for (const [at, bar] of bars.entries()) bar.classList.toggle("here", at === Math.floor(number / partsPerBar));
    },
  };
}
