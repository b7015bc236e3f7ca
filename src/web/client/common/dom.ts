// Elements are built here and nowhere is markup parsed, so a string can only ever become text.
import type { Range } from "../../api/responses.js";

export type Child = Node | string | false | undefined;

type Tags = HTMLElementTagNameMap;
type Attributes = Record<string, string | undefined>;

/** `name` is a tag and its classes, as in "p.note.small". */
export function element<Tag extends keyof Tags>(
  name: Tag | `${Tag}.${string}`,
  attributes: Attributes = {},
  ...children: Child[]
): Tags[Tag] {
  const [tag, ...classes] = name.split(".");
  const made = document.createElement(tag as Tag);
  if (classes.length > 0) made.className = classes.join(" ");
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(key, value);
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(label: string, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = element("button.button", { type: "button", ...attributes }, label);
  made.addEventListener("click", action);
  return made;
}

/** An element of index.html. */
export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** A text with a <mark> around each match. `tidy` may change what lies between them. */
export function marked(text: string, matches: Range[] = [], tidy = (part: string) => part): DocumentFragment {
  const fragment = document.createDocumentFragment();
  let at = 0;
  for (const [from, to] of matches) {
    fragment.append(tidy(text.slice(at, from)), element("mark", {}, text.slice(from, to)));
    at = to;
  }
  fragment.append(tidy(text.slice(at)));
  return fragment;
}

/** Sets a custom property. The content security policy forbids style attributes, but not this. */
export function withVariable<Styled extends HTMLElement>(styled: Styled, name: string, value: number): Styled {
  styled.style.setProperty(`--${name}`, String(value));
  return styled;
}

/** Says something to those who use a screen reader. */
export function announce(message: string): void {
  byId("announcer").textContent = message;
}
