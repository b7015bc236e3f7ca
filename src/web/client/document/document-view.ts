import type { DocumentPart } from "../../api/responses.js";
import { ask, questionOf } from "../common/api.js";
import { hasTitle, headingOf, markedId, metadataOf, nameOf } from "../common/described.js";
import { announce, button, element, fill } from "../common/dom.js";
import { formatNumber, plural } from "../common/format.js";
import { amend, reload, returnToHits } from "../common/navigation.js";
import { originalLink } from "../common/original.js";
import { searchOf, urlOf } from "../common/route.js";
import { problemOf, type View, type Visit } from "../common/view.js";
import { similarPanel } from "../hits/similar-view.js";
import { LongText } from "./long-text.js";
import { MatchCursor } from "./match-cursor.js";
import { matchMap } from "./match-map.js";

const METADATA_ENTRIES = 100;
const METADATA_WIDTH = 2000;
const LEAST_MAPPED_PARTS = 4;

export async function documentView(visit: Visit): Promise<View> {
  const { route, signal } = visit;
  const question = { ...questionOf(route), id: route.id };
  const first = await ask("document", question, signal);

  async function fetchPart(number: number): Promise<DocumentPart> {
    const part = await ask("document", { ...question, part: number }, signal);
    // The document was replaced while it was being read. Opening it again also aborts this visit.
    if (outlineOf(part) !== outlineOf(first)) reload();
    signal.throwIfAborted();
    return part;
  }

  const trouble = element("div.trouble");
  const onFailure = (error: unknown): void => fill(trouble, !signal.aborted && problemOf(error));
  const onFilled = (): void => {
    fill(trouble);
    cursor.highlight();
  };
  const text = new LongText(first, { fetch: fetchPart, onFilled, onFailure });

  const inside = element("a.button", { title: "What each word of this passage costs" }, "Bits");
  const linkInside = (at?: number): void =>
    inside.setAttribute("href", urlOf({ path: "/inside", ...searchOf(route), id: first.id, at }));
  linkInside(route.at);
  const position = element("span.position", {}, route.q && "No matches in the text");
  const cursor = new MatchCursor(first.parts, text, (match, at) => {
    if (signal.aborted) return;
    const page = first.pages && `, on page ${formatNumber(first.pages.findLastIndex((start) => start <= at) + 1)}`;
    fill(position, element("strong", {}, formatNumber(match + 1)), ` of ${formatNumber(cursor.total)}`, page);
    announce(`Match ${position.textContent}`);
    linkInside(at);
    amend(urlOf({ ...route, at }));
  });
  if (cursor.total > 0) fill(position, plural(cursor.total, "match", "matches"));
  const next = (): void => void cursor.step(1).catch(onFailure);
  const previous = (): void => void cursor.step(-1).catch(onFailure);
  const leave = (): void => returnToHits(urlOf(searchOf(route)));

  const map = matchMap(first.parts, (part) => {
    const { start, matches } = first.parts[part];
    (matches > 0 ? cursor.moveToOffset(start) : text.scrollToOffset(start)).catch(onFailure);
  });
  const bar = element(
    "div.reading-bar",
    {},
    button(route.q ? "← Hits" : "← Back", leave, { title: "Esc" }),
    element("bdi.name", { title: first.id }, nameOf(first)),
    first.parts.length >= LEAST_MAPPED_PARTS && cursor.total > 0 && map.element,
    position,
    cursor.total > 0 && button("↑", previous, { "aria-label": "Previous match", title: "Previous match (p)" }),
    cursor.total > 0 && button("↓", next, { "aria-label": "Next match", title: "Next match (n)" }),
    element("a.button", { href: urlOf({ path: "/similar", id: first.id, ...searchOf(route) }) }, "Similar"),
    inside,
    trouble,
  );
  return {
    title: nameOf(first),
    content: [bar, element("article", {}, headerOf(first), text.element), similarPanel(visit)],
    shown() {
      text.start(signal);
      map.showPart(0);
      addEventListener("scroll", () => map.showPart(text.topPart), { signal, passive: true });
      if (cursor.total > 0) cursor.moveToOffset(route.at ?? 0).catch(onFailure);
      else if (route.at) text.scrollToOffset(route.at).catch(onFailure);
    },
    keys: { n: next, p: previous, N: previous, Escape: leave },
  };
}

function outlineOf({ length, parts }: DocumentPart): string {
  return JSON.stringify([length, parts]);
}

function headerOf(part: DocumentPart): HTMLElement {
  const id = hasTitle(part) ? [element("bdi.id", {}, markedId(part)), " · "] : [];
  const size = part.pages ? plural(part.pages.length, "page") : plural(part.length, "character");
  const original = originalLink(part.url, `The original of ${nameOf(part)}`, "Original");
  return element(
    "header",
    {},
    element("h1", { dir: "auto" }, headingOf(part)),
    element("p.facts", {}, ...id, size, original && " · ", original),
    metadataOf(part, METADATA_ENTRIES, METADATA_WIDTH),
  );
}
