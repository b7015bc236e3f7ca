import type { Hit } from "../reader.js";
import { element } from "../web/client/common/dom.js";
import { Connection, FOLDER } from "./connection.js";
import { showExtract } from "./view/dialogs.js";
import { FacetBar } from "./view/facet-bar.js";
import { HitList } from "./view/hit-list.js";
import { type Texts, withNumber } from "./view/texts.js";
import type { Question } from "./worker/searcher.js";

const HITS_AT_A_TIME = 8;
/** Counting waits for a pause in the typing, so that it never delays the hits. */
const PAUSE_MS = 150;

/** The panel that answers what is in an input. */
export class Results {
  readonly node: HTMLElement;
  readonly list: HitList;
  /** It belongs outside the panel: a screen reader ignores a live region that has only just appeared. */
  readonly announcer = element("div.unseen", { role: "status" });
  readonly progress = element("progress", { hidden: "", "aria-hidden": "true" });
  private readonly facets: FacetBar;
  private readonly status = element("span.status", { part: "status" });
  private readonly more: HTMLButtonElement;
  private limit = HITS_AT_A_TIME;
  /** Counts the questions, so that an answer can tell whether it is out of date. */
  private asked = 0;
  private isLoaded = false;
  private isWarm = false;
  private running?: Promise<void>;

  constructor(
    private readonly input: HTMLInputElement,
    keys: string[],
    private readonly texts: Texts,
  ) {
    this.list = new HitList(input, texts, FOLDER, (hit) => this.showText(hit).catch((error) => this.fail(error)));
    this.facets = new FacetBar(keys, texts, () => this.update());
    this.more = element("button.more", { type: "button", hidden: "" }, texts.more);
    this.more.addEventListener("click", async () => {
      const shown = this.list.length;
      input.focus();
      await this.update(shown + 2 * HITS_AT_A_TIME);
      this.list.select(Math.min(shown, this.list.length - 1));
    });
    const footer = element("footer", {}, this.status, this.more);
    this.node = element("div.panel", { part: "panel", tabindex: "-1" }, this.facets.node, this.list.node, footer);
  }

  /** Whether there is, or will be, anything to show. */
  get isWanted(): boolean {
    return this.hasQuestion || this.facets.keys.length > 0;
  }

  /** Gets ready for a visitor who has not typed yet. A failure is shown when there is a search to answer. */
  async prepare(): Promise<void> {
    const connection = await this.load().catch(() => undefined);
    if (!connection || this.hasQuestion || this.isWarm) return;
    this.isWarm = true;
    // The first search decodes the index's tables, and takes ten times as long as later ones.
    connection.ask("hits", { query: "s", chosen: {} }, HITS_AT_A_TIME).catch(() => {});
  }

  private async load(): Promise<Connection> {
    const onProgress = (share: number): void => {
      Object.assign(this.progress, { value: share, hidden: false });
      if (this.running) this.status.textContent = withNumber(this.texts.loading, Math.floor(100 * share));
    };
    Connection.watchers.add(onProgress);
    try {
      const connection = await Connection.get();
      this.isLoaded = true;
      return connection;
    } finally {
      Connection.watchers.delete(onProgress);
      this.progress.hidden = true;
    }
  }

  /** Resolves when the hits are those of the latest question. Questions that were overtaken are never asked. */
  update(limit = HITS_AT_A_TIME): Promise<void> {
    this.limit = limit;
    this.asked++;
    this.running ??= this.catchUp();
    return this.running;
  }

  /** Resolves when no search is under way. */
  async settled(): Promise<void> {
    await this.running;
  }

  private get hasQuestion(): boolean {
    return this.input.value.trim() !== "" || this.facets.isFiltering;
  }

  private get question(): Question {
    return { query: this.input.value, chosen: this.facets.chosen };
  }

  private async catchUp(): Promise<void> {
    this.list.node.ariaBusy = "true";
    if (!this.isLoaded) this.say(withNumber(this.texts.loading, Math.floor(100 * this.progress.value)));
    try {
      const connection = await this.load();
      for (let answered = 0; answered !== this.asked; ) {
        answered = this.asked;
        const { limit } = this;
        // One more than is shown tells whether there are more.
        const hits = this.hasQuestion ? await connection.ask("hits", this.question, limit + 1) : [];
        this.list.show(hits.slice(0, limit));
        if (limit === HITS_AT_A_TIME) this.list.node.scrollTop = 0;
        this.more.hidden = hits.length <= limit;
        this.status.textContent = hits.length > limit ? "" : this.totalText(hits.length);
      }
      const { asked } = this;
      setTimeout(() => this.count(connection, asked).catch((error) => this.fail(error)), PAUSE_MS);
    } catch (error) {
      this.list.show([]);
      this.more.hidden = true;
      this.fail(error as Error);
    } finally {
      this.running = undefined;
      this.list.node.ariaBusy = "false";
    }
  }

  private async count(connection: Connection, asked: number): Promise<void> {
    if (asked !== this.asked || !this.isWanted) return;
    const { total, facets } = await connection.ask("counts", this.question, this.facets.keys);
    if (asked !== this.asked) return;
    this.facets.show(facets);
    this.say(this.totalText(total));
  }

  private totalText(total: number): string {
    const { none, one, many } = this.texts;
    return this.hasQuestion ? withNumber([none, one][total] ?? many, total) : "";
  }

  private async showText({ id, title, snippet }: Hit): Promise<void> {
    const offset = snippet?.start ?? 0;
    const extract = await (await this.load()).ask("extract", this.question, id, offset);
    showExtract(this.announcer.parentNode as ParentNode, title || id, extract, offset, this.texts);
  }

  private fail(error: Error): void {
    this.say(`${this.texts.failed} ${error.message}`);
  }

  private say(text: string): void {
    this.status.textContent = text;
    this.announcer.textContent = text;
  }
}
