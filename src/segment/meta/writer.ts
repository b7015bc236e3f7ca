import type { Metadata } from "../../document.js";
import type { FieldSet } from "../../fields.js";
import { NO_ATTRIBUTE, writeAttributes } from "../documents/attributes.js";
import type { Totals } from "../header.js";
import type { PartBytes } from "../part.js";
import { type SearchedValue, splitMeta } from "./searched.js";

/** The metadata of a segment that is still being filled. */
export class MetaWriter {
  /** Roughly the memory that it holds, in UTF-16 units. */
  units = 0;
  private readonly lines: string[] = [];
  private readonly searched: boolean;

  constructor(private readonly fields: FieldSet) {
    this.searched = fields.searchesMetadata;
  }

  /** Takes the next document's metadata, and returns the values that its passages must hold. */
  add(meta: Metadata | undefined): SearchedValue[] {
    const { stored, values } = meta && this.searched ? splitMeta(meta, this.fields) : { stored: meta, values: [] };
    const line = stored === undefined ? NO_ATTRIBUTE : JSON.stringify(stored);
    this.lines.push(line);
    this.units += line.length;
    return values;
  }

  finish(totals: Totals): PartBytes {
    return writeAttributes(this.lines, totals);
  }
}
