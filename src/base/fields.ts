// Which parts of a document are searched, and how much each counts.
import { ForewordError } from "./errors.js";

/**
 * Keys or dotted paths of the metadata that are searched, each with its weight. `"*"` stands for every string.
 * `title` and `text` are always searched, and may be given other weights here.
 */
export type FieldWeights = { [path: string]: number };

export const TITLE = "title";
export const TEXT = "text";
/** Searched for a document that is a whole file. */
export const FILE_NAME = "file.name";
const EVERY_STRING = "*";

const DEFAULT_WEIGHTS = new Map([
  [TITLE, 2],
  [TEXT, 1],
  [FILE_NAME, 2],
]);
/** Large enough for any use, and small enough that no score overflows. */
const MAX_WEIGHT = 1e6;

/** The searched fields of an index. Names are compared without regard to case. */
export class FieldSet {
  private readonly byLowerCase: Map<string, { name: string; weight: number }>;
  private readonly everyString: number | undefined;

  /** A list of names gives each the weight 1. */
  static from(given: FieldWeights | readonly string[] = {}): FieldSet {
    if (typeof given !== "object" || given === null) {
      throw new ForewordError("BAD_OPTION", "fields must name keys and their weights, as in { brand: 2, tags: 1 }.");
    }
    const entries: [string, unknown][] = Array.isArray(given) ? given.map((name) => [name, 1]) : Object.entries(given);
    for (const [name, weight] of entries) {
      if (typeof name !== "string" || name === "") throw new ForewordError("BAD_OPTION", "A field must have a name.");
      if (typeof weight === "number" && weight >= 0 && weight <= MAX_WEIGHT) continue;
      const rule = `a number from 0 to ${MAX_WEIGHT}, not ${String(weight)}`;
      throw new ForewordError("BAD_OPTION", `The weight of the field ${JSON.stringify(name)} must be ${rule}.`);
    }
    return new FieldSet(Object.fromEntries(entries) as FieldWeights);
  }

  private constructor(readonly weights: FieldWeights) {
    this.byLowerCase = new Map(Object.entries(weights).map(([name, weight]) => [name.toLowerCase(), { name, weight }]));
    this.everyString = this.byLowerCase.get(EVERY_STRING)?.weight;
    this.byLowerCase.delete(EVERY_STRING);
  }

  /** Those that were named, whether or not any document has them. */
  get names(): string[] {
    return Array.from(this.byLowerCase, ([key, { name }]) => (isTitleOrText(key) ? key : name));
  }

  get searchesMetadata(): boolean {
    return this.everyString !== undefined || this.names.some((name) => !isTitleOrText(name));
  }

  weightOf(name: string): number {
    return this.byLowerCase.get(name.toLowerCase())?.weight ?? DEFAULT_WEIGHTS.get(name) ?? this.everyString ?? 1;
  }

  /** The field that was named for a path of the metadata. */
  namedAt(path: string): string | undefined {
    const key = path.toLowerCase();
    return isTitleOrText(key) ? undefined : this.byLowerCase.get(key)?.name;
  }

  /** The field that `"*"` makes of a string at a path. */
  unnamedAt(path: string): string | undefined {
    if (this.everyString === undefined) return undefined;
    return isTitleOrText(path.toLowerCase()) ? `meta.${path}` : path;
  }

  /** Whether both would store any document alike. Weights only matter to a search. */
  selectsLike(other: FieldSet): boolean {
    const selection = (set: FieldSet): string =>
      JSON.stringify([set.everyString !== undefined, set.names.filter((name) => !isTitleOrText(name)).sort()]);
    return selection(this) === selection(other);
  }

  equals(other: FieldSet): boolean {
    const keys = new Set([...this.byLowerCase.keys(), ...other.byLowerCase.keys()]);
    const sameWeight = (key: string): boolean =>
      this.weightOf(key) === other.weightOf(key) &&
      (isTitleOrText(key) || this.byLowerCase.has(key) === other.byLowerCase.has(key));
    return this.everyString === other.everyString && [...keys].every(sameWeight);
  }

  /** As messages show it: "brand:2, tags:1". */
  toString(): string {
    return Array.from(Object.entries(this.weights), ([name, weight]) => `${name}:${weight}`).join(", ") || "none";
  }
}

function isTitleOrText(name: string): boolean {
  return name === TITLE || name === TEXT;
}
