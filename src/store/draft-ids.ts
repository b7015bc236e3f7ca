import { compareIds } from "../segment/documents/ids.js";

/** Finds documents by id in a segment that is still being filled. */
export class DraftIds {
  /** Ids that count up cannot repeat, so this is made only once one does not. */
  private numbers?: Map<string, number>;

  /** `ids` is the draft's own list, which grows. */
  constructor(private readonly ids: string[]) {}

  /** Call it just before a document is added. Returns the last earlier one of its id. */
  note(id: string): number | undefined {
    const { ids } = this;
    if (!this.numbers && (ids.length === 0 || compareIds(ids[ids.length - 1], id) < 0)) return undefined;
    this.numbers ??= new Map(ids.map((earlier, document) => [earlier, document]));
    const earlier = this.numbers.get(id);
    this.numbers.set(id, ids.length);
    return earlier;
  }
}
