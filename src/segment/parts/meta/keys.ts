// A leaf is a string, number, boolean or null in the metadata. Its key is the keys that lead to it, joined by dots.
// Lists add nothing to a key, so `{ crew: [{ name: "Ada" }, { name: "Bo" }] }` has two leaves with the key `crew.name`.
import type { Json, Metadata } from "../../../base/document.js";

/** A value of the metadata that is not a list or an object. */
export type Scalar = string | number | boolean | null;

/** A longer key has no column of its own. */
export const MOST_KEY_UNITS = 1024;

/** The same for keys that differ only in case, in the spaces around them, or in how their accents are encoded. */
export function foldKey(key: string): string {
  if (key.includes(".")) return key.split(".").map(foldKey).join(".");
  const lower = key.trim().toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize("NFC");
}

/** Finds the leaves that a key means: those spelled like it, or else those of the first other spelling. */
export class KeyFinder {
  readonly folded: string;
  /** Something that any JSON with the key has in it. */
  private readonly clue: RegExp;

  constructor(private readonly key: string) {
    this.folded = foldKey(key);
    // Other letters have more ways to be written: the lower case of İ begins with an i.
    const words = /^[ -~]*$/.test(this.folded) ? this.folded.slice(-MOST_KEY_UNITS).match(/\w+/g) : null;
    this.clue = new RegExp(words?.at(-1) ?? "", "iu");
  }

  /** The JSON is parsed only if it may have the key. */
  valuesInJson(json: string, parse: (json: string) => Metadata | undefined): Scalar[] {
    return this.valuesIn(json !== "" && this.clue.test(json) ? parse(json) : undefined);
  }

  valuesIn(meta: Metadata | undefined): Scalar[] {
    if (!meta) return [];
    const found = new Map<string, Scalar[]>();
    this.visit(meta, "", 0, found);
    return found.get(this.key) ?? found.values().next().value ?? [];
  }

  /** `matched` is how much of the folded key `prefix` stands for, with its closing dot. */
  private visit(value: Json, prefix: string, matched: number, found: Map<string, Scalar[]>): void {
    const { folded } = this;
    if (Array.isArray(value)) {
      for (const item of value) this.visit(item, prefix, matched, found);
    } else if (typeof value === "object" && value !== null) {
      if (matched > folded.length) return;
      for (const key of Object.keys(value)) {
        const own = foldKey(key);
        const end = matched + own.length;
        if (folded.startsWith(own, matched) && (end === folded.length || folded[end] === "."))
          this.visit(value[key], `${prefix}${key}.`, end + 1, found);
      }
    } else if (matched > folded.length) {
      const key = prefix.slice(0, -1);
      if (!found.has(key)) found.set(key, []);
      found.get(key)?.push(value);
    }
  }
}
