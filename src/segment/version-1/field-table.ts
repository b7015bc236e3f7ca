import { FIXED_FIELDS, type FieldSize } from "../parts/documents/field-table.js";

/** Version 1 has no table of fields, and does not say how many documents have a title or a text. */
export function version1FieldTable(totals: Record<"documents" | "titleWords" | "textWords", number>): FieldSize[] {
  return [totals.titleWords, totals.textWords].map((words, field) => ({
    name: FIXED_FIELDS[field],
    words,
    documents: words > 0 ? totals.documents : 0,
  }));
}
