// The hits of a query or, without one, all documents. Hits are shown as soon as they come. The count, the facets and
// the suggestion can take far longer, and follow.
import type { Hit } from "../../api/responses.js";
import { ask, askInFull, type Question, questionOf } from "../common/api.js";
import { announce, type Child, element, fill } from "../common/dom.js";
import { formatNumber, plural } from "../common/format.js";
import { changedSearch, type Route } from "../common/route.js";
import { inBackground, pause, type View, type Visit } from "../common/view.js";
import { countRefinements } from "../refine/refine-panel.js";
import { hitPage, PAGE_HITS, rangeOf } from "./hit-page.js";
import { pageLinks } from "./pager.js";
import { welcome } from "./welcome.js";

/** A key that is held down, or a paste and its correction, makes one search. */
const KEYSTROKE_MS = 20;
/** A query in mid-edit often matches nothing, so the last hits stay until typing has stopped for this long. */
const EMPTY_AFTER_MS = 500;
const SUGGEST_AFTER_MS = 250;

export async function resultsView(visit: Visit): Promise<View> {
  const { route, signal, typing } = visit;
  if (typing) await pause(KEYSTROKE_MS, signal);
  const question = questionOf(route);
  const { offset, limit } = rangeOf(route);
  const [{ body: found, notices, workMs }, stats] = await Promise.all([
    askInFull(question.q ? "search" : "list", { ...question, offset, limit, sort: route.sort }, signal),
    question.q ? undefined : ask("stats", {}, signal),
  ]);
  if (typing && found.length === 0) await pause(EMPTY_AFTER_MS, signal);

  const { list, pager, keys } = hitPage(found, visit, await fileDatesOf(found, visit));
  const hasHits = found.length > 0;
  const range = `${formatNumber(offset + 1)}–${formatNumber(offset + list.children.length)}`;
  const tally = element("span.tally", {}, hasHits && `${range} of …`);
  const suggestion = element("div.suggestion");

  async function showCount(): Promise<void> {
    const isLastPage = found.length <= PAGE_HITS && (hasHits || offset === 0);
    const count = isLastPage ? offset + found.length : (await ask("count", question, signal)).count;
    const total = plural(count, "document");
    fill(tally, count > PAGE_HITS && hasHits && `${range} of `, element("strong", {}, total));
    fill(pager, ...pageLinks(route, Math.ceil(count / PAGE_HITS)));
    announce([total, ...notices].join(". "));
  }

  if (stats?.documents === 0) return { title: stats.name, content: [welcome(stats)] };
  return {
    title: stats?.name ?? route.q,
    content: [
      stats && welcome(stats),
      // Beside the count, a late suggestion does not push the hits down.
      element("div.status", {}, tally, hasHits && timing(workMs), hasHits && suggestion),
      ...notices.map((notice) => element("p.notice", {}, notice)),
      hasHits ? list : element("div.nothing", {}, emptyMessage(route), suggestion),
      pager,
    ],
    shown() {
      inBackground(showCount(), tally, signal);
      countRefinements(visit, question);
      const delay = typing && hasHits ? SUGGEST_AFTER_MS : 0;
      // Without hits, also the words that `typos` leaves alone may be to blame.
      const asked = hasHits ? question : { ...question, typos: false };
      if (question.q) inBackground(showSuggestion(suggestion, visit, asked, delay), suggestion, signal);
    },
    keys,
  };
}

/** Any other key that hits are sorted by shows in their ids or their metadata. */
async function fileDatesOf(hits: Hit[], { route, signal }: Visit): Promise<(string | undefined)[]> {
  const key = route.sort?.replace(/^-/, "");
  if (key !== "file.modified" || hits.length === 0) return [];
  const values = await ask("values", { id: hits.map(({ id }) => id), key }, signal);
  return values.map(([date]) => date?.toString());
}

function timing(workMs: number): Child {
  const title = "The time that the server took to find this page of hits and to decode their snippets";
  return workMs >= 0 && element("span.timing", { title }, `${workMs.toFixed(workMs < 10 ? 1 : 0)} ms`);
}

function emptyMessage({ page, all, case: matchCase, where }: Route): string {
  if (page > 1) return "The hits end before this page.";
  if (where.length > 0) return "No documents match. Try removing a filter.";
  const hint = matchCase ? " Try without matching case." : all ? " Try without requiring all words." : "";
  return `No documents match.${hint}`;
}

async function showSuggestion(place: Element, visit: Visit, question: Question, delay: number): Promise<void> {
  await pause(delay, visit.signal);
  const { suggestion } = await ask("suggest", question, visit.signal);
  if (suggestion === null) return;
  const corrected = element(
    "a.correction",
    { href: changedSearch({ q: suggestion, exact: false }), dir: "auto" },
    suggestion,
  );
  if (!question.typos) return fill(place, "Did you mean ", corrected, "?");
  const typed = element("a.as-typed", { href: changedSearch({ exact: true }) }, "search as typed");
  fill(place, "Showing results for ", corrected, " · ", typed);
  announce(place.textContent ?? "");
}
