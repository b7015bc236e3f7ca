import type { Metadata } from "../../document.js";
import { damaged } from "../../errors.js";
import type { Cache } from "../cache.js";
import { Attributes } from "../documents/attributes.js";
import type { Field } from "../field.js";
import type { Totals } from "../header.js";
import type { Speller } from "../lexicon/spelling-table.js";
import type { PartPlace } from "../part.js";
import { type Column, columnOf, type Meter } from "./column.js";
import { KeyFinder } from "./keys.js";
import { joinMeta } from "./searched.js";

export class Metas {
  readonly cache: Cache;
  private readonly lines: Attributes;

  /** `valuesOf` gives a document's searched values, in the order in which `MetaWriter.add` returned them. */
  constructor(
    place: PartPlace,
    private readonly totals: Totals,
    private readonly valuesOf: (document: number) => Field[],
  ) {
    this.cache = place.cache;
    this.lines = new Attributes(place, totals);
  }

  column(key: string, meter: Meter): Column {
    const finder = new KeyFinder(key);
    return columnOf(this.totals.documents, meter, (document) => finder.find(this.of(document))?.values ?? []);
  }

  /** A fresh object, which the caller may change. */
  of(document: number, speller?: Speller): Metadata | undefined {
    const stored = this.lines.of(document);
    let values: Field[] | undefined;
    const textOf = (value: number): string => {
      values ??= this.valuesOf(document);
      if (value >= values.length) throw damaged("some metadata lacks a searched value");
      return values[value].text(speller);
    };
    return stored && joinMeta(stored, textOf);
  }
}
