import type { Snapshot } from "../../reader/snapshot.js";
import { countLineBreaks } from "../../text/lines.js";
import { SearchRun } from "../collect/search-run.js";
import type { MatchOptions } from "../options/options.js";
import { markField } from "./spans.js";

export interface Occurrence {
  id: string;
  /** "title", "text", or the name of another searched field. */
  field: string;
  /** From 1. */
  line: number;
  /** The match's offset in its field, or in one item of a list. */
  start: number;
  before: string;
  match: string;
  after: string;
}

/** Every occurrence in every matching document, in the order of the text, with up to `context` units on each side. */
export function* occurrences(
  snapshot: Snapshot,
  query: string,
  options: MatchOptions,
  context: number,
): Generator<Occurrence> {
  for (const search of new SearchRun(snapshot, query, options).searches) {
    const { segment } = search.live;
    for (const { document, fields = segment.fields(document) } of search.confirmEach(search.candidates())) {
      const id = segment.ids.of(document);
      for (const field of fields.all) {
        const { text, matches } = markField(search.matcher.finders(), field);
        let line = 1;
        let counted = 0;
        for (const [start, end] of matches) {
          line += countLineBreaks(text.slice(counted, start));
          counted = start;
          const before = text.slice(Math.max(0, start - context), start).replace(/^[\udc00-\udfff]/, "");
          const after = text.slice(end, end + context).replace(/[\ud800-\udbff]$/, "");
          yield { id, field: field.name, line, start, before, match: text.slice(start, end), after };
        }
      }
    }
    search.release();
  }
}
