import { type Child, element, marked } from "../../web/client/common/dom.js";
import type { Extract } from "../worker/searcher.js";
import type { Texts } from "./texts.js";

/** A modal dialog that its button, Escape and a click outside all close. */
export function modal(label: string, texts: Texts, heading: Node, body: Child): HTMLDialogElement {
  const close = element("button.close", { type: "button" }, texts.close);
  const dialog = element(
    "dialog",
    { "aria-label": label, part: "dialog" },
    element("header", {}, heading, close),
    body,
  );
  close.addEventListener("click", () => dialog.close());
  // The children fill the dialog, so only its backdrop has it as the target.
  dialog.addEventListener("mousedown", ({ target }) => target === dialog && dialog.close());
  return dialog;
}

/** Shows a document's text, at the first match from `offset` on. */
export function showExtract(parent: ParentNode, title: string, extract: Extract, offset: number, texts: Texts): void {
  const { text, start, matches, more } = extract;
  const body = element(
    "div.text",
    { dir: "auto", tabindex: "0", autofocus: "" },
    start > 0 && "… ",
    marked(text, matches),
    more && " …",
  );
  const dialog = modal(title, texts, element("h2", { dir: "auto" }, title), body);
  dialog.addEventListener("close", () => dialog.remove());
  parent.append(dialog);
  dialog.showModal();
  body.children[matches.findIndex(([from]) => start + from >= offset)]?.scrollIntoView({ block: "center" });
}
