import { lowerBound } from "../../coding/arrays.js";
import type { Excerpt, FieldValue } from "../../segment/decode/field-value.js";
import type { Segment } from "../../segment/segment.js";

const REMEMBERED_PASSAGES = 64;

/** Converts between offsets in a field's text and its passages and words, decoding at most one passage. */
export class TextMap {
  private readonly excerpts = new Map<number, Excerpt>();

  constructor(
    private readonly segment: Segment,
    readonly field: FieldValue,
  ) {}

  /** Where a passage starts. For `endPassage` it is infinite, since the text's length is not stored. */
  offsetOf(passage: number): number {
    const { segment, field } = this;
    return passage < field.endPassage ? segment.extents.of(field.document, passage).offset : Number.POSITIVE_INFINITY;
  }

  passageAt(offset: number): number {
    let [low, high] = [this.field.firstPassage, this.field.endPassage - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.offsetOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The position of the first word at or after an offset, or else the number of words. */
  wordFrom(offset: number): number {
    const { field } = this;
    if (offset === Number.POSITIVE_INFINITY) return field.wordCount;
    const passage = this.passageAt(offset);
    if (this.offsetOf(passage) === offset) return field.startOf(passage);
    const { firstWord, bounds, offset: start } = this.excerpt(passage);
    return firstWord + Math.ceil(lowerBound(bounds, offset - start) / 2);
  }

  /** The passages [from, to) as one excerpt. */
  joined(from: number, to: number): Excerpt {
    const whole: Excerpt = { ...this.excerpt(from), text: "", bounds: [] };
    for (let passage = from; passage < to; passage++) {
      const { text, bounds } = this.excerpt(passage);
      for (const bound of bounds) whole.bounds.push(whole.text.length + bound);
      whole.text += text;
    }
    return whole;
  }

  excerpt(passage: number): Excerpt {
    const excerpt = this.excerpts.get(passage) ?? this.field.excerpt(passage, passage + 1);
    if (this.excerpts.size === REMEMBERED_PASSAGES) this.excerpts.clear();
    this.excerpts.set(passage, excerpt);
    return excerpt;
  }
}
