// <foreword-search>, as foreword.js defines it. docs/browser.md lists its attributes and CSS variables.
import { SearchBox } from "./search-box.js";

/** Its attributes are read when it first joins a page. */
class ForewordSearch extends HTMLElement {
  private box?: SearchBox;
  private connection?: AbortController;

  connectedCallback(): void {
    this.box ??= new SearchBox(this);
    this.connection = new AbortController();
    this.box.connect(this.connection.signal);
  }

  disconnectedCallback(): void {
    this.connection?.abort();
  }

  override focus(): void {
    this.box?.focus();
  }
}

if (!customElements.get("foreword-search")) customElements.define("foreword-search", ForewordSearch);
