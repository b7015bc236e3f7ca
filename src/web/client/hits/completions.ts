// Whole queries that the typed one may become. They stand in a row under the search box, where they hide no hit.
// The focus stays in the box, as in the ARIA pattern for a combobox.
import { ask, questionOf } from "../common/api.js";
import { byId, element, fill } from "../common/dom.js";
import { currentRoute } from "../common/route.js";
import { pause } from "../common/view.js";

const MOST_COMPLETIONS = 5;
const KEYSTROKE_MS = 20;
/** If the finished words are longer than this, only a screen reader repeats them. */
const LEAD_WIDTH = 16;

export class Completions {
  private readonly list = byId("completions");
  private queries: string[] = [];
  /** -1 while the typed text itself is chosen. */
  private active = -1;
  private asking = new AbortController();

  constructor(
    private readonly input: HTMLInputElement,
    private readonly onChosen: (query: string) => void,
  ) {
    input.addEventListener("keydown", (event) => {
      if (event.isComposing || !this.obey(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    input.addEventListener("blur", () => this.close());
    // A click would first take the focus from the box, and so close the list.
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** For the search in the URL. A failure shows none: the hits say what is wrong. */
  async offer(): Promise<void> {
    this.asking.abort();
    this.asking = new AbortController();
    const { signal } = this.asking;
    const question = questionOf(currentRoute());
    this.activate(-1);
    const found = await pause(KEYSTROKE_MS, signal)
      .then(() => (question.q ? ask("completions", { ...question, limit: MOST_COMPLETIONS + 1 }, signal) : []))
      .catch(() => []);
    if (!signal.aborted) this.show(found.filter((query) => query !== question.q).slice(0, MOST_COMPLETIONS));
  }

  close(): void {
    this.asking.abort();
    this.show([]);
  }

  /** Says whether the key was meant for the list. Down from the last one goes on to the hits. */
  private obey(key: string): boolean {
    const { active, queries } = this;
    const isChoosing = active >= 0;
    if (queries.length === 0 || (key === "ArrowDown" && active === queries.length - 1)) return false;
    if (key === "ArrowDown" || (key === "ArrowRight" && isChoosing))
      this.activate(Math.min(active + 1, queries.length - 1));
    else if ((key === "ArrowUp" || key === "ArrowLeft") && isChoosing) this.activate(active - 1);
    else if (key === "Enter" && isChoosing) this.onChosen(queries[active]);
    else if (key === "Escape") this.close();
    else return false;
    return true;
  }

  private show(queries: string[]): void {
    this.queries = queries;
    fill(this.list, ...queries.map((query, at) => this.option(query, at)));
    this.input.ariaExpanded = String(queries.length > 0);
    this.activate(-1);
  }

  private option(query: string, at: number): HTMLElement {
    const lead = query.slice(0, query.lastIndexOf(" ") + 1);
    const made = element(
      "div",
      { id: `completion-${at}`, role: "option", dir: "auto" },
      element(lead.length > LEAD_WIDTH ? "span.unseen" : "span", {}, lead),
      query.slice(lead.length),
    );
    made.addEventListener("click", () => this.onChosen(query));
    return made;
  }

  private activate(at: number): void {
    this.active = at;
    const options = [...this.list.children];
    for (const option of options) option.ariaSelected = String(option === options[at]);
    options[at]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (at < 0) this.input.removeAttribute("aria-activedescendant");
    else this.input.setAttribute("aria-activedescendant", options[at].id);
  }
}
