import { compareIds } from "../../segment/parts/documents/ids.js";

/** Finds documents by id in a segment that is still being filled. */
export class DraftIds {
  /** Ids that count up cannot repeat, so this is made only once one does not. */
  private numbers?: Map<string, number>;

  /** `ids` is the draft's own list, which grows. */
  constructor(private readonly ids: string[]) {}

  /** Call it after each document is added. Returns the last earlier one of its id. */
  noteLast(): number | undefined {
    const { ids } = this;
    const last = ids.length - 1;
    if (!this.numbers && (last === 0 || compareIds(ids[last - 1], ids[last]) < 0)) return undefined;
    this.numbers ??= new Map(ids.slice(0, last).map((earlier, document) => [earlier, document]));
    const earlier = this.numbers.get(ids[last]);
    this.numbers.set(ids[last], last);
    return earlier;
  }
}
