import { byId, fill } from "./common/dom.js";
import { go, type Place, startNavigation } from "./common/navigation.js";
import { currentRoute, type Route, searchOf, urlOf } from "./common/route.js";
import { SETTINGS } from "./common/settings.js";
import { problemOf, type View, type Visit } from "./common/view.js";
import { documentView } from "./document/document-view.js";
import { resultsView } from "./hits/results-view.js";
import { queryInput, showInSearchBox, startSearchBox } from "./hits/search-box.js";
import { similarView } from "./hits/similar-view.js";
import { insideView } from "./inside/inside-view.js";
import { showRefinePanel, startRefinePanel } from "./refine/refine-panel.js";

const main = byId("view");
let shown: View | undefined;
let leaving = new AbortController();

function viewOf(visit: Visit): Promise<View> {
  const { path } = visit.route;
  if (path === "/document") return documentView(visit);
  if (path === "/inside") return insideView(visit);
  return path === "/similar" ? similarView(visit) : resultsView(visit);
}

/** The old view stays until the new one is ready, so nothing flickers. */
async function arrive(place: Place, typing: boolean): Promise<void> {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const route = currentRoute();
  if (!typing) showInSearchBox(route);
  main.setAttribute("aria-busy", "true");
  const view = await viewOf({ route, signal, typing }).catch(
    (error: unknown): View => ({ title: "Not available", content: [problemOf(error)] }),
  );
  if (signal.aborted) return;

  const focusedLink = place.link ?? main.querySelector("h2 a:focus")?.getAttribute("href");
  shown = view;
  document.title = `${view.title} · ${SETTINGS.title || "Foreword"}`;
  showTabs(route);
  showRefinePanel(route);
  document.body.dataset.view = route.path.slice(1) || "hits";
  fill(main, ...view.content);
  main.removeAttribute("aria-busy");
  scrollTo(0, place.scroll ?? 0);
  if (route.path === "/document") queryInput.blur();
  else if (urlOf(route) === urlOf({}) && !document.querySelector("#refine :focus"))
    queryInput.focus({ preventScroll: true });
  [...main.querySelectorAll("a")].find((link) => link.getAttribute("href") === focusedLink)?.focus();
  view.shown?.();
}

function showTabs(route: Route): void {
  const isInside = route.path === "/inside";
  byId("search").hidden = isInside;
  byId("search-tab").setAttribute("href", urlOf(searchOf(route)));
  byId("search-tab").ariaCurrent = isInside ? null : "page";
  byId("inside-tab").setAttribute("href", urlOf({ path: "/inside", ...searchOf(route) }));
  byId("inside-tab").ariaCurrent = isInside ? "page" : null;
}

function focusSearch(): void {
  byId("search").hidden = false;
  if (currentRoute().path === "/inside") go(urlOf(searchOf(currentRoute())));
  queryInput.focus();
  queryInput.select();
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const isField = event.target instanceof Element && event.target.matches("select, input:not([type=checkbox])");
  if (isField && !(event.target === queryInput && event.key === "ArrowDown")) return;
  const action = event.key === "/" ? focusSearch : shown?.keys?.[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

byId("home").setAttribute("href", urlOf({}));
addEventListener("keydown", onKey);
startSearchBox();
startRefinePanel();
startNavigation(arrive);
