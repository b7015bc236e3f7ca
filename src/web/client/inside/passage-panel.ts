import type { Passage } from "../../api/responses.js";
import { ask } from "../common/api.js";
import { button, element, fill } from "../common/dom.js";
import { formatNumber } from "../common/format.js";
import { amend } from "../common/navigation.js";
import { currentRoute, searchOf, urlOf } from "../common/route.js";
import { problemOf } from "../common/view.js";
import { passagePicture } from "./passage-picture.js";

const EXPLANATION =
  "The postings already say which words a passage has, so only their order is stored. Each word leaves fewer to " +
  "choose from, so the codes get shorter toward the end. The number under a word is its bits. Underlined words were " +
  "predicted from the word before them.";

export class PassagePanel {
  readonly element: HTMLElement;
  private readonly place = element("span.place");
  private readonly picture = element("div");
  private readonly previous = button("←", () => this.turn(-1), { "aria-label": "Previous passage" });
  private readonly next = button("→", () => this.turn(1), { "aria-label": "Next passage" });
  private passage?: Passage;

  constructor(private readonly signal: AbortSignal) {
    const another = button("Another", () => this.choose(), { title: "A passage at random" });
    this.element = element(
      "section.panel.passage",
      {},
      element("h2", {}, "What each word costs"),
      element("p.note", {}, EXPLANATION),
      element(
        "div.card",
        {},
        element("div.panel-row", {}, this.place, this.previous, this.next, another),
        this.picture,
      ),
    );
  }

  /** Shows the passage at an offset of a document or, without an id, one at random. */
  async open(id?: string, at?: number): Promise<void> {
    try {
      this.passage = await ask("passage", { id, at }, this.signal);
      fill(this.picture, ...passagePicture(this.passage));
    } catch (error) {
      this.passage = undefined;
      fill(this.picture, problemOf(error));
    }
    this.showPlace();
  }

  turn(by: 1 | -1): void {
    const { passage } = this;
    if (!passage || (by > 0 ? this.next : this.previous).disabled) return;
    void this.choose(passage.id, by > 0 ? passage.end : passage.start - 1);
  }

  private async choose(id?: string, at?: number): Promise<void> {
    await this.open(id, at);
    if (this.passage && !this.signal.aborted) {
      amend(urlOf({ ...currentRoute(), id: this.passage.id, at: this.passage.start }));
    }
  }

  private showPlace(): void {
    const { id, start, number = 0, passages = 1 } = this.passage ?? {};
    const href = urlOf({ path: "/document", ...searchOf(currentRoute()), id, at: start });
    const count = `passage ${formatNumber(number + 1)} of ${formatNumber(passages)}`;
    fill(
      this.place,
      id !== undefined && element("a", { href, dir: "auto" }, id),
      passages > 1 && element("small", {}, count),
    );
    this.previous.disabled = number === 0;
    this.next.disabled = number === passages - 1;
    this.previous.hidden = passages === 1;
    this.next.hidden = passages === 1;
  }
}
