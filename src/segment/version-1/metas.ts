import type { Meter } from "../../base/budget.js";
import type { Metadata } from "../../base/document.js";
import type { Totals } from "../format/header.js";
import type { PartPlace } from "../format/part.js";
import { Attributes, NO_ATTRIBUTE, parseAttribute } from "../parts/documents/attributes.js";
import { type Column, columnOf } from "../parts/meta/column.js";
import { KeyFinder, type Scalar } from "../parts/meta/keys.js";
import type { StoredMetas } from "../parts/meta/reader.js";

/** Format 1 has a line of JSON for each document, so a column takes a pass over all of them. */
export class JsonMetas implements StoredMetas {
  private readonly lines: Attributes;

  constructor(
    place: PartPlace,
    private readonly totals: Totals,
  ) {
    this.lines = new Attributes(place, totals);
  }

  of(document: number): Metadata | undefined {
    return this.lines.of(document);
  }

  column(key: string, meter: Meter): Column {
    const finder = new KeyFinder(key);
    let json = NO_ATTRIBUTE;
    let values: Scalar[] = [];
    return columnOf(this.totals.documents, meter, (document) => {
      const next = this.lines.json(document);
      if (next !== json) values = finder.valuesInJson(next, parseAttribute);
      meter.spend(next.length >> 6);
      json = next;
      return values;
    });
  }
}
