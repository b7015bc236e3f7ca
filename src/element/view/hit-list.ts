import type { Hit } from "../../reader.js";
import { element, fill, marked } from "../../web/client/common/dom.js";
import { squeeze } from "../../web/client/common/format.js";
import { type Texts, withNumber } from "./texts.js";

const FIELD_VALUES = 3;

/** The combobox's list. Each option is a link, and the focus stays in the input. */
export class HitList {
  readonly node = element("div.hits", { id: "hits", role: "listbox", part: "hits", tabindex: "-1" });
  private active = -1;

  constructor(
    private readonly input: HTMLInputElement,
    private readonly texts: Texts,
    /** What relative URLs start from. */
    private readonly base: string,
    /** Shows a document that has no address. */
    private readonly showText: (hit: Hit) => void,
  ) {
    this.node.ariaLabel = texts.search;
  }

  get length(): number {
    return this.node.children.length;
  }

  show(hits: Hit[]): void {
    fill(this.node, ...hits.map((hit, at) => this.option(hit, at)));
    this.select(-1);
  }

  /** -1 is the input itself. */
  select(at: number): void {
    this.node.children[this.active]?.setAttribute("aria-selected", "false");
    this.active = at;
    const option = this.node.children[at];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    if (option) this.input.setAttribute("aria-activedescendant", option.id);
    else this.input.removeAttribute("aria-activedescendant");
  }

  /** Past either end it goes round. */
  move(step: 1 | -1): void {
    const from = this.active < 0 && step < 0 ? 0 : this.active;
    if (this.length > 0) this.select((from + step + this.length) % this.length);
  }

  /** Follows the chosen link, or else the first. Ctrl and the like do what they do in a click. */
  follow({ ctrlKey, metaKey, shiftKey }: KeyboardEvent): void {
    const click = new MouseEvent("click", {
      ctrlKey,
      metaKey,
      shiftKey,
      bubbles: true,
      cancelable: true,
      composed: true,
    });
    this.node.children[Math.max(0, this.active)]?.dispatchEvent(click);
  }

  private option(hit: Hit, at: number): HTMLElement {
    const { id, title, titleMatches, section, snippet } = hit;
    const href = webUrl(hit.url, this.base);
    const name = title?.trim() ? title : id;
    const page = snippet?.page === undefined ? undefined : withNumber(this.texts.page, snippet.page);
    const places = [section?.heading === name.trim() ? undefined : section?.heading, page];
    // Other fields are shown only where nothing else says why this is a hit.
    const fields = titleMatches || snippet?.matches.length ? [] : Object.values(hit.fieldMatches ?? {});
    const values = fields.flat().slice(0, FIELD_VALUES);
    const link = element(
      "a.hit",
      { id: `hit-${at}`, href: href ?? "#", role: "option", "aria-selected": "false", tabindex: "-1", part: "hit" },
      element(
        "span.heading",
        { dir: "auto" },
        element("span.title", {}, marked(name, name === title ? titleMatches : [])),
        ...places.map((place) => place !== undefined && element("span.section", {}, " ", element("bdi", {}, place))),
      ),
      !!snippet?.text &&
        element(
          "span.snippet",
          { dir: "auto" },
          snippet.start > 0 ? " … " : " ",
          marked(snippet.text, snippet.matches, squeeze),
          snippet.more && " …",
        ),
      ...values.map(({ text, matches }) => element("span.value", { dir: "auto" }, " ", marked(text, matches))),
    );
    if (href === undefined) {
      link.addEventListener("click", (event) => {
        event.preventDefault();
        this.showText(hit);
      });
    }
    return link;
  }
}

/** Only http and https become links. */
function webUrl(url: string | undefined, base: string): string | undefined {
  if (url === undefined || !URL.canParse(url, base)) return undefined;
  const { protocol, href } = new URL(url, base);
  return /^https?:$/.test(protocol) ? href : undefined;
}
