// Steps through a document's matches, knowing only how many each part has.
import type { PartOutline } from "../../api/responses.js";
import type { LongText } from "./long-text.js";

export class MatchCursor {
  readonly total: number;
  /** How many matches come before each part. */
  private readonly before: number[] = [];
  /** From 0, or -1 before any is chosen. */
  private current = -1;

  constructor(
    private readonly parts: PartOutline[],
    private readonly text: LongText,
    private readonly onMoved: (match: number, offset: number) => void,
  ) {
    let total = 0;
    for (const { matches } of parts) {
      this.before.push(total);
      total += matches;
    }
    this.total = total;
  }

  /** Goes round at either end. */
  async step(by: 1 | -1): Promise<void> {
    if (this.total > 0) await this.moveTo((this.current + by + this.total) % this.total);
  }

  /** To the first match that ends after an offset, or else the last. There must be one. */
  async moveToOffset(offset: number): Promise<void> {
    const number = this.parts.findLastIndex(({ start }) => start <= offset);
    const { matches } = await this.text.load(number);
    const passed = matches.filter(([, to]) => this.parts[number].start + to <= offset).length;
    await this.moveTo(Math.min(this.before[number] + passed, this.total - 1));
  }

  /** Picks out the current match, which is needed again whenever its part has been away. */
  highlight(): Element | undefined {
    this.text.element.querySelector("mark.current")?.classList.remove("current");
    if (this.current < 0) return undefined;
    const number = this.partOf(this.current);
    const mark = this.text.mark(number, this.current - this.before[number]);
    mark?.classList.add("current");
    return mark;
  }

  private async moveTo(match: number): Promise<void> {
    this.current = match;
    const number = this.partOf(match);
    const { matches } = await this.text.load(number);
    if (this.current !== match) return;
    const mark = this.highlight();
    if (mark && !isInPlainView(mark)) mark.scrollIntoView({ block: "center" });
    this.onMoved(match, this.parts[number].start + matches[match - this.before[number]][0]);
  }

  private partOf(match: number): number {
    return this.before.findLastIndex((before) => before <= match);
  }
}

function isInPlainView(mark: Element): boolean {
  const { top, bottom } = mark.getBoundingClientRect();
  return top > innerHeight / 6 && bottom < (5 * innerHeight) / 6;
}
