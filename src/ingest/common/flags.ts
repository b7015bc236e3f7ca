// Flags as advice spells them out.
import type { FieldWeights } from "../../base/fields.js";

/** As a shell must be given it. */
export function shellWord(word: string): string {
  return /^[\p{L}\p{N}_.:/-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** `compact` replaces the fields, so advice for it repeats those that the index has. */
export function fieldFlags(wanted: string[], present: FieldWeights = {}): string {
  const known = Object.entries(present).map(([key, weight]) => (weight === 1 ? key : `${key}:${weight}`));
  return [...known, ...wanted].map((field) => `--field ${shellWord(field)}`).join(" ");
}
