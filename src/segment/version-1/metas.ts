import type { Metadata } from "../../document.js";
import { Attributes, NO_ATTRIBUTE, parseAttribute } from "../documents/attributes.js";
import type { Totals } from "../header.js";
import { type Column, columnOf, type Meter } from "../meta/column.js";
import { KeyFinder, type Scalar } from "../meta/keys.js";
import type { StoredMetas } from "../meta/reader.js";
import type { PartPlace } from "../part.js";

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
