import { compareIds } from "../../segment/parts/documents/ids.js";

/** Finds the ids that repeat in a segment that is still being filled. */
export class DraftIds {
  /** The documents whose ids came again. */
  readonly replaced: number[] = [];
  /** Ids that count up cannot repeat, so this is made only once one does not. */
  private numbers?: Map<string, number>;

  /** Call it with the draft's ids after each document is added. Returns the last earlier one of its id. */
  noteLast(ids: string[]): number | undefined {
    const last = ids.length - 1;
    if (!this.numbers && (last === 0 || compareIds(ids[last - 1], ids[last]) < 0)) return undefined;
    this.numbers ??= new Map(ids.slice(0, last).map((earlier, document) => [earlier, document]));
    const earlier = this.numbers.get(ids[last]);
    this.numbers.set(ids[last], last);
    if (earlier !== undefined) this.replaced.push(earlier);
    return earlier;
  }
}
