// The one place that chooses a segment's readers by its version. All other parts are alike in every version.

import { type PassageDecoder, PredictingDecoder } from "./decode/passage.js";
import type { Header, PartName } from "./format/header.js";
import { SEPARATOR_TIER } from "./format/layout.js";
import { Part, type PartPlace } from "./format/part.js";
import { type FieldSize, readFieldTable } from "./parts/documents/field-table.js";
import { ColumnMetas, type StoredMetas, type ValuesOf } from "./parts/meta/reader.js";
import { Models } from "./parts/order/models.js";
import { TierPostings } from "./parts/postings/reader.js";
import { version1FieldTable } from "./version-1/field-table.js";
import { JsonMetas } from "./version-1/metas.js";
import { Version1Decoder } from "./version-1/passage.js";

export interface Codec {
  fieldTable(): FieldSize[];
  metas(valuesOf: ValuesOf): StoredMetas;
  decoder(wordTiers: TierPostings[]): PassageDecoder;
}

export function codecOf(header: Header, place: (name: PartName) => PartPlace): Codec {
  const { tierStarts, passages } = header;
  const order = new Part(place("order"));
  if (header.version === 1) {
    const [first, end] = tierStarts.subarray(SEPARATOR_TIER);
    // No total shows that a passage has lost some of its separators, so even salvage needs them all.
    const separators = { ...place("separatorPostings"), salvage: false };
    return {
      fieldTable: () => version1FieldTable(header),
      metas: () => new JsonMetas(place("meta"), header),
      decoder: (tiers) => new Version1Decoder(tiers, order, new TierPostings(separators, first, end, passages)),
    };
  }
  return {
    fieldTable: () => readFieldTable(place("fields")),
    metas: (valuesOf) => new ColumnMetas(place("meta"), header, valuesOf),
    decoder: (tiers) =>
      new PredictingDecoder(tiers, order, new Models(place("guesses"), place("gapModel"), tierStarts)),
  };
}
