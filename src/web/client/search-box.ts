import { byId } from "./dom.js";
import { go } from "./navigation.js";
import { type Route, urlOf } from "./route.js";

export const queryInput = byId<HTMLInputElement>("query");
const all = byId<HTMLInputElement>("all");
const matchCase = byId<HTMLInputElement>("case");

export function startSearchBox(): void {
  const form = byId("search-form");
  const search = (typing: boolean): void =>
    go(urlOf({ q: queryInput.value, all: all.checked, case: matchCase.checked }), typing);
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
}
