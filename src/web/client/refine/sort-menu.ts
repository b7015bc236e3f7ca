import type { Key } from "../../api/responses.js";
import { byId, element, fill } from "../common/dom.js";
import { shorten } from "../common/format.js";
import { go } from "../common/navigation.js";
import { changedSearch, type Search } from "../common/route.js";
import { labelOf, sortKeys } from "./keys.js";

const LABEL_WIDTH = 40;

/** Each is a sign for the key, and what it means. */
const DIRECTIONS: Record<Key["kind"], [string, string][]> = {
  number: [
    ["", "low to high"],
    ["-", "high to low"],
  ],
  date: [
    ["-", "newest first"],
    ["", "oldest first"],
  ],
  time: [
    ["", "earliest first"],
    ["-", "latest first"],
  ],
  text: [
    ["", "A to Z"],
    ["-", "Z to A"],
  ],
};

const menu = byId<HTMLSelectElement>("sort");
let drawn = "";

export function startSortMenu(): void {
  menu.addEventListener("change", () => go(changedSearch({ sort: menu.value || undefined })));
}

export function showSortMenu({ q, sort = "" }: Search, keys: Key[]): void {
  const choices = new Map([["", q.trim() ? "Best match" : "Order added"]]);
  for (const { key, kind } of sortKeys(keys)) {
    for (const [sign, meaning] of DIRECTIONS[kind])
      choices.set(sign + key, `${shorten(labelOf(key), LABEL_WIDTH)}, ${meaning}`);
  }
  if (!choices.has(sort)) choices.set(sort, shorten(sort, LABEL_WIDTH));
  // Drawing it again would close a menu that is open.
  const wanted = JSON.stringify([...choices]);
  if (drawn !== wanted) fill(menu, ...Array.from(choices, ([value, label]) => element("option", { value }, label)));
  drawn = wanted;
  menu.value = sort;
}
