// Hits are shown as soon as they come. The count and the suggestion can take far longer, and follow.
import { ask, type Question, questionOf } from "./api.js";
import { announce, type Child, element, fill } from "./dom.js";
import { formatNumber, plural } from "./format.js";
import { hitItem } from "./hit.js";
import { pageLinks } from "./pager.js";
import { type Route, searchOf, urlOf } from "./route.js";
import { queryInput } from "./search-box.js";
import { inBackground, pause, type View, type Visit } from "./view.js";

const PAGE_HITS = 10;
/** A key that is held down, or a paste and its correction, makes one search. */
const KEYSTROKE_MS = 20;
/** A query in mid-edit often matches nothing, so the last hits stay until typing has stopped for this long. */
const EMPTY_AFTER_MS = 500;
const SUGGEST_AFTER_MS = 250;

export async function resultsView(visit: Visit): Promise<View> {
  const { route, signal, typing } = visit;
  if (typing) await pause(KEYSTROKE_MS, signal);
  const question = await questionOf(route, signal);
  const offset = (route.page - 1) * PAGE_HITS;
  // One hit more than fits tells whether there is a next page.
  const found = await ask("search", { ...question, offset, limit: PAGE_HITS + 1 }, signal);
  if (typing && found.length === 0) await pause(EMPTY_AFTER_MS, signal);

  const hits = found.slice(0, PAGE_HITS);
  const range = `${formatNumber(offset + 1)}–${formatNumber(offset + hits.length)}`;
  const tally = element("span.tally", {}, hits.length > 0 && `${range} of …`);
  const suggestion = element("div.suggestion");
  const list = element("ol.hits", { start: String(offset + 1) }, ...hits.map((hit) => hitItem(hit, route)));
  const pager = element("nav.pager", { "aria-label": "Pages" });
  if (found.length > 0) fill(pager, ...pageLinks(route, route.page + (found.length > PAGE_HITS ? 1 : 0)));

  async function showCount(): Promise<void> {
    const isLastPage = found.length <= PAGE_HITS && (found.length > 0 || offset === 0);
    const count = isLastPage ? offset + found.length : (await ask("count", question, signal)).count;
    const total = plural(count, "document");
    fill(tally, count > PAGE_HITS && hits.length > 0 && `${range} of `, element("strong", {}, total));
    fill(pager, ...pageLinks(route, Math.ceil(count / PAGE_HITS)));
    announce(total);
  }

  return {
    title: route.q,
    content: [
      // Beside the count, a late suggestion does not push the hits down.
      element("div.status", {}, tally, completionNote(route, question), hits.length > 0 && suggestion),
      hits.length > 0 ? list : element("div.nothing", {}, emptyMessage(route), suggestion),
      pager,
    ],
    shown() {
      inBackground(showCount(), tally, signal);
      const delay = typing && hits.length > 0 ? SUGGEST_AFTER_MS : 0;
      inBackground(showSuggestion(suggestion, visit, question, delay), suggestion, signal);
    },
    keys: {
      ArrowDown: () => moveFocus(list, 1),
      ArrowUp: () => moveFocus(list, -1),
      ArrowLeft: () => pager.querySelector<HTMLElement>("[rel=prev]")?.click(),
      ArrowRight: () => pager.querySelector<HTMLElement>("[rel=next]")?.click(),
      Escape: () => queryInput.focus(),
    },
  };
}

function emptyMessage({ page, all, case: matchCase }: Route): string {
  if (page > 1) return "The hits end before this page.";
  const hint = matchCase ? " Try without matching case." : all ? " Try without requiring all words." : "";
  return `No documents match.${hint}`;
}

/** A space after the last word says that it is finished. */
function completionNote(route: Route, { q }: Question): Child {
  if (q === route.q) return undefined;
  const exact = element("a", { href: urlOf({ ...searchOf(route), q: `${route.q} ` }) }, "search as typed");
  return element("span.completion", {}, "Completed to ", element("code", {}, q.split(/\s/).at(-1)), " · ", exact);
}

async function showSuggestion(place: Element, visit: Visit, question: Question, delay: number): Promise<void> {
  await pause(delay, visit.signal);
  const { suggestion } = await ask("suggest", question, visit.signal);
  if (suggestion === null) return;
  // The star of a completed word was not typed.
  const q = question.q === visit.route.q ? suggestion : suggestion.slice(0, -1);
  const href = urlOf({ ...searchOf(visit.route), q });
  fill(place, "Did you mean ", element("a.correction", { href, dir: "auto" }, q), "?");
}

/** Above the first hit is the search box. */
function moveFocus(list: Element, step: number): void {
  const links = [...list.querySelectorAll<HTMLElement>("h2 a")];
  const at = Math.min(links.indexOf(document.activeElement as HTMLElement) + step, links.length - 1);
  const target = links[at] ?? queryInput;
  target.focus({ preventScroll: true });
  (target.closest("li") ?? target).scrollIntoView({ block: "nearest" });
}
