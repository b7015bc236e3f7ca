// The names of a segment's fields, and the sizes from which ranking takes each one's mean length.
//
//   directory   no blocks; each field's words; the documents that have words in it; then the units of each name
//
// Fields 0 and 1 are the title and the text, whose names are not stored.

import { damaged } from "../../../base/errors.js";
import { TEXT, TITLE } from "../../../base/fields.js";
import { packLists, VarintReader } from "../../../coding/varints.js";
import { unitsToString } from "../../../text/units.js";
import type { PartBytes, PartPlace } from "../../format/part.js";

export const TITLE_FIELD = 0;
export const TEXT_FIELD = 1;
export const FIXED_FIELDS = [TITLE, TEXT];
/** A field's number and one more bit fit in 16. */
export const MAX_FIELDS = 2 ** 15;

export interface FieldSize {
  name: string;
  words: number;
  /** Those that have a word in it. */
  documents: number;
}

export function writeFieldTable(fields: FieldSize[]): PartBytes {
  const names = fields.slice(FIXED_FIELDS.length).map(({ name }) => name.split("").map((unit) => unit.charCodeAt(0)));
  const lists = [[], fields.map(({ words }) => words), fields.map(({ documents }) => documents), ...names];
  return [packLists(lists), new Uint8Array(0), new Uint8Array(0)];
}

export function readFieldTable({ source, bounds }: PartPlace): FieldSize[] {
  const [, words, documents, ...units] = new VarintReader(source.read(bounds[0], bounds[1])).lists();
  const names = [...FIXED_FIELDS, ...units.map((name) => unitsToString(Uint16Array.from(name), 0, name.length))];
  if (words?.length !== names.length || documents?.length !== names.length || names.length > MAX_FIELDS) {
    throw damaged("the table of fields is malformed");
  }
  return names.map((name, field) => ({ name, words: words[field], documents: documents[field] }));
}
