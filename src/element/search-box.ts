import { element } from "../web/client/common/dom.js";
import { Results } from "./results.js";
import { sheet } from "./styles/sheet.js";
import { modal } from "./view/dialogs.js";
import { isShortcut, placeBeside, SHORTCUT_NAME, schemeAround } from "./view/surroundings.js";
import { type Texts, textsOf } from "./view/texts.js";

/** A combobox. Its results drop down, or lie in a dialog with it, or are part of the page. */
export class SearchBox {
  readonly input: HTMLInputElement;
  private readonly frame = element("div.frame");
  private readonly field: HTMLElement;
  private readonly results: Results;
  private readonly dialog?: HTMLDialogElement;
  private readonly isPage: boolean;
  private readonly dropsDown: boolean;

  constructor(private readonly host: HTMLElement) {
    const texts = textsOf(host.getAttribute("texts"));
    const label = host.getAttribute("placeholder") ?? texts.search;
    const keys = (host.getAttribute("facets") ?? "").split(",").flatMap((key) => key.trim() || []);
    this.input = searchInput(label, texts);
    this.results = new Results(this.input, keys, texts);
    const { node: panel, announcer, progress } = this.results;
    this.field = element("label.field", { part: "field" }, element("span.icon"), this.input, progress);
    this.isPage = host.hasAttribute("page");
    this.dropsDown = !this.isPage && !host.hasAttribute("dialog");
    if (this.dropsDown) panel.popover = "manual";
    if (this.dropsDown || this.isPage) {
      this.frame.append(element("slot"), element("div", { role: "search" }, this.field, panel), announcer);
    } else {
      this.dialog = modal(label, texts, this.field, panel);
      this.dialog.append(announcer);
      this.frame.append(this.opener(label), this.dialog);
    }
    const root = host.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(this.frame);
    this.expand(false);
    this.listen();
  }

  /** What reaches outside the element lasts until `signal` is aborted. */
  connect(signal: AbortSignal): void {
    const place = (): void => this.place();
    addEventListener("scroll", place, { signal, capture: true, passive: true });
    for (const target of [window, visualViewport]) target?.addEventListener("resize", place, { signal });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.matchScheme(), { signal });
    // A phone does not take the focus away when something plain is tapped.
    addEventListener("pointerdown", (event) => event.composedPath().includes(this.host) || this.leave(), { signal });
    if (this.dialog) document.addEventListener("keydown", (event) => this.onPageKey(event), { signal, capture: true });
    if (!this.isPage) return;
    this.input.value = new URLSearchParams(location.search).get("q") ?? "";
    this.focus();
    this.search();
  }

  focus(): void {
    if (this.dialog?.open === false) {
      this.dialog.showModal();
      this.input.select();
    }
    this.input.focus();
  }

  private opener(label: string): HTMLElement {
    const attributes = {
      type: "button",
      part: "field",
      "aria-haspopup": "dialog",
      "aria-keyshortcuts": "/ Control+K Meta+K",
    };
    const hint = element("kbd", { "aria-hidden": "true" }, SHORTCUT_NAME);
    const button = element("button.field", attributes, element("span.icon"), element("span.prompt", {}, label), hint);
    button.addEventListener("click", () => this.focus());
    return button;
  }

  private listen(): void {
    const { frame, input, results } = this;
    for (const type of ["pointerenter", "focusin"]) frame.addEventListener(type, () => this.approach());
    frame.addEventListener(
      "focusout",
      ({ relatedTarget }) => relatedTarget && !frame.contains(relatedTarget as Node) && this.leave(),
    );
    // To the page, these keys come from no input, so its own shortcuts would take them.
    for (const type of ["keydown", "keypress", "keyup"])
      input.addEventListener(type, (event) => event.stopPropagation());
    input.addEventListener("keydown", (event) => this.onKey(event));
    input.addEventListener("input", () => this.search());
    for (const type of ["focus", "click"]) input.addEventListener(type, () => this.isExpanded || this.search());
    results.node.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape") return;
      input.focus();
      this.leave();
    });
    results.list.node.addEventListener("click", (event) => {
      if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
      // The link may lead to another place in this same page.
      this.dialog?.close();
      this.leave();
    });
  }

  private get isExpanded(): boolean {
    return this.input.ariaExpanded === "true";
  }

  private approach(): void {
    this.matchScheme();
    this.results.prepare();
  }

  private matchScheme(): void {
    this.frame.dataset.scheme = schemeAround(this.frame);
  }

  private search(): void {
    this.expand(this.results.isWanted);
    this.results.update();
    if (this.isPage) rememberQuery(this.input.value);
  }

  private leave(): void {
    if (this.dropsDown) this.expand(false);
  }

  private expand(isExpanded: boolean): void {
    const { node, list } = this.results;
    this.input.ariaExpanded = String(isExpanded);
    node.hidden = !isExpanded;
    if (!isExpanded) list.select(-1);
    if (this.dropsDown && node.isConnected) node.togglePopover(isExpanded);
    this.place();
  }

  private place(): void {
    if (this.dropsDown && this.isExpanded) placeBeside(this.results.node, this.field);
  }

  private onPageKey(event: KeyboardEvent): void {
    if (!isShortcut(event)) return;
    event.preventDefault();
    event.stopPropagation();
    this.focus();
  }

  private onKey(event: KeyboardEvent): void {
    // Safari sends the Enter that ends a composition after its end, with this code.
    if (event.isComposing || event.keyCode === 229) return;
    const { key } = event;
    const { results, input } = this;
    if (key === "ArrowDown" || key === "ArrowUp") {
      this.expand(results.isWanted);
      if (!event.altKey) results.settled().then(() => results.list.move(key === "ArrowDown" ? 1 : -1));
    } else if (key === "Enter") {
      if (this.isExpanded) results.settled().then(() => results.list.follow(event));
      else this.search();
    } else if (key === "Escape") {
      if (this.dialog) this.dialog.close();
      else if (this.dropsDown && this.isExpanded) this.leave();
      else {
        input.value = "";
        this.search();
        this.leave();
      }
    } else return;
    event.preventDefault();
  }
}

function searchInput(label: string, texts: Texts): HTMLInputElement {
  return element("input", {
    type: "search",
    role: "combobox",
    part: "input",
    placeholder: label,
    "aria-label": label || texts.search,
    "aria-controls": "hits",
    "aria-autocomplete": "list",
    autocomplete: "off",
    autocapitalize: "none",
    autocorrect: "off",
    spellcheck: "false",
    enterkeyhint: "go",
    dir: "auto",
  });
}

/** So that Back returns to the same results, and a search can be linked to. */
function rememberQuery(query: string): void {
  const url = new URL(location.href);
  if (query === "") url.searchParams.delete("q");
  else url.searchParams.set("q", query);
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}
