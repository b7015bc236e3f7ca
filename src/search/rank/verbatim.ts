// Looks for a typed name such as `__init__` or 3.2 in a document. Its words are in the postings, but not its marks.
import type { Budget } from "../../base/budget.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import { Coverage } from "../match/coverage.js";
import type { WordFinder } from "../match/word-finder.js";
import type { TypedName } from "../sections/typed-name.js";

/** Of one document. */
const MOST_PASSAGES = 4;

/** Where the first few passages that have all of a name's words have the name itself, if they do. */
export function findVerbatim(
  name: TypedName,
  finders: WordFinder[],
  fields: FieldValue[],
  budget: Budget,
): { field: FieldValue; offset: number } | undefined {
  let left = MOST_PASSAGES;
  for (const field of fields) {
    for (const coverage = new Coverage(finders, field, field.firstPassage); left > 0 && coverage.advance(); ) {
      if (coverage.present.length < finders.length) continue;
      const { text, offset, bounds } = field.excerpt(coverage.passage, coverage.passage + 1);
      budget.spend(bounds.length);
      const at = name.offsetIn(text);
      if (at >= 0) return { field, offset: offset + at };
      left--;
    }
  }
  return undefined;
}
