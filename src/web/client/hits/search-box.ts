import { byId } from "../common/dom.js";
import { go } from "../common/navigation.js";
import { changedSearch, currentRoute, type Route } from "../common/route.js";
import { Completions } from "./completions.js";

export const queryInput = byId<HTMLInputElement>("query");
const all = byId<HTMLInputElement>("all");
const matchCase = byId<HTMLInputElement>("case");

const completions = new Completions(queryInput, (query) => {
  queryInput.value = query;
  search(false);
});

function search(typing: boolean): void {
  // "As typed" holds for one query.
  const exact = currentRoute().exact && currentRoute().q === queryInput.value;
  go(changedSearch({ q: queryInput.value, all: all.checked, case: matchCase.checked, exact }), { typing });
  if (typing) void completions.offer();
}

export function startSearchBox(): void {
  const form = byId("search-form");
  form.addEventListener("input", (event) => search(event.target === queryInput));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    search(false);
  });
}

export function showInSearchBox(route: Route): void {
  queryInput.value = route.q;
  all.checked = route.all;
  matchCase.checked = route.case;
  completions.close();
}
