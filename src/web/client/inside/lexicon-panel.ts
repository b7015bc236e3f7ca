import type { Term } from "../../api/responses.js";
import { ask } from "../common/api.js";
import { button, element, fill, withVariable } from "../common/dom.js";
import { formatNumber, plural } from "../common/format.js";
import { amend } from "../common/navigation.js";
import { currentRoute, urlOf } from "../common/route.js";
import { inBackground, pause, type Visit } from "../common/view.js";
import { tableHead } from "./figures.js";

const FIRST_TERMS = 15;
const MORE_TERMS = 50;
/** Each prefix is a pass over the lexicon. */
const KEYSTROKE_MS = 80;

export function lexiconPanel({ route, signal: leaving }: Visit): HTMLElement {
  const filter = element("input.filter", {
    type: "search",
    value: route.prefix,
    placeholder: "Starts with…",
    "aria-label": "Words that start with",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const rows = element("tbody");
  const footer = element("div.panel-row.note", {}, "Reading the lexicon…");
  let listing = new AbortController();
  let mostOccurrences = 1;

  async function list(offset: number, delay: number, signal: AbortSignal): Promise<void> {
    await pause(delay, signal);
    const limit = offset === 0 ? FIRST_TERMS : MORE_TERMS;
    const { total, terms } = await ask("terms", { prefix: filter.value.trim(), offset, limit }, signal);
    if (offset === 0) {
      fill(rows);
      mostOccurrences = terms[0]?.occurrences ?? 1;
    }
    rows.append(...terms.map((term) => termRow(term, mostOccurrences)));
    const listed = offset + terms.length;
    const tally = total > 0 ? `${formatNumber(listed)} of ${plural(total, "spelling")}` : "No word starts so.";
    fill(footer, element("span", {}, tally), listed < total && button("Show more", () => startListing(listed, 0)));
  }

  function startListing(offset: number, delay: number): void {
    listing.abort();
    listing = new AbortController();
    const signal = AbortSignal.any([leaving, listing.signal]);
    inBackground(list(offset, delay, signal), footer, signal);
  }

  filter.addEventListener("input", () => {
    amend(urlOf({ ...currentRoute(), prefix: filter.value }));
    startListing(0, KEYSTROKE_MS);
  });
  startListing(0, 0);
  return element(
    "section.panel.lexicon",
    {},
    element("div.panel-row", {}, element("h2", {}, "The lexicon"), filter),
    element("p.note", {}, "Every word as it is spelled, the most frequent first. A search finds it under its term."),
    element("table", {}, tableHead("Word", "Term", "Occurrences", "Documents"), rows),
    footer,
  );
}

function termRow({ word, term, occurrences, documents }: Term, mostOccurrences: number): HTMLElement {
  const link = element("a", { href: urlOf({ q: `"${word}"`, case: true }), dir: "auto" }, word);
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, link),
    element("td", {}, element("bdi", {}, term)),
    withVariable(element("td.frequency", {}, formatNumber(occurrences)), "share", occurrences / mostOccurrences),
    element("td", {}, formatNumber(documents)),
  );
}
