// Takes documents' metadata apart into leaves and the JSON between them, and picks out the values that are searched.

import type { Json, Metadata } from "../../../base/document.js";
import { ForewordError } from "../../../base/errors.js";
import type { FieldSet } from "../../../base/fields.js";
import { formatNumber } from "../../../base/format-number.js";
import { foldKey, MOST_KEY_UNITS, type Scalar } from "./keys.js";
import { markOf, UNMARKED } from "./shape.js";

/** The most searched fields that one document may have. A segment is closed while it still has numbers for as many. */
const MAX_DOCUMENT_FIELDS = 10_000;
/** What a value other than a string counts as in a size. */
const NUMBER_UNITS = 6;

export interface SearchedValue {
  field: string;
  text: string;
}

/** A place in the metadata. Documents with the same keys share these, so that each is worked out once. */
export class Path {
  /** The value that the last document had here. */
  latest?: Scalar;
  private children?: Map<string, Path>;
  private foldedKey?: string;

  constructor(
    /** Its last key as JSON, with the colon. */
    readonly label = "",
    /** Undefined at the top. Past MOST_KEY_UNITS it grows no longer. */
    readonly key?: string,
    /** The field that was named for this path, or for one that leads to it. */
    readonly namedField?: string,
    /** The field of a string here. */
    readonly stringField?: string,
  ) {}

  /** Undefined if the key is too long for a column. */
  get folded(): string | undefined {
    if (this.key !== undefined && this.key.length <= MOST_KEY_UNITS) this.foldedKey ??= foldKey(this.key);
    return this.foldedKey;
  }

  child(name: string, fields: FieldSet | undefined): Path {
    this.children ??= new Map();
    let child = this.children.get(name);
    if (child) return child;
    const label = `${JSON.stringify(name)}:`;
    if (this.key !== undefined && this.key.length > MOST_KEY_UNITS) {
      child = new Path(label, this.key, this.namedField, this.stringField);
    } else {
      const key = this.key === undefined ? name : `${this.key}.${name}`;
      const named = fields?.namedAt(key) ?? this.namedField;
      child = new Path(label, key, named, named ?? fields?.unnamedAt(key));
    }
    this.children.set(name, child);
    return child;
  }
}

/** One leaf, or a list of nothing but leaves. */
export interface Slot {
  /** The JSON between the previous slot and this one. */
  before: string;
  path: Path;
  isList: boolean;
  /** Its range of `Splitter.leaves`. */
  from: number;
  to: number;
}

export interface SplitDocument {
  slots: Slot[];
  /** The JSON after the last slot. Empty for a document without metadata. */
  after: string;
}

/** One for each block. */
export class Splitter {
  readonly documents: SplitDocument[] = [];
  readonly leaves: Scalar[] = [];
  /** By leaf. */
  readonly marks: number[] = [];
  /** About the length of the JSON so far, without the searched values. */
  units = 0;
  /** The same, without what repeats the previous document. */
  newUnits = 0;
  private readonly top = new Path();
  private slots: Slot[] = [];
  private pending = "";
  /** By field, the current document's searched leaves. */
  private searched?: Map<string, number[]>;

  /** Without `fields`, nothing is searched. */
  constructor(private readonly fields: FieldSet | undefined) {}

  /** Returns the searched values. Those of one field come together, in the order in which the metadata has them. */
  add(meta: Metadata | undefined): SearchedValue[] {
    this.slots = [];
    this.pending = "";
    this.searched = undefined;
    if (meta) this.visit(meta, this.top);
    const values = this.markSearched();
    this.documents.push({ slots: this.slots, after: this.pending });
    return values;
  }

  private markSearched(): SearchedValue[] {
    const values: SearchedValue[] = [];
    if (!this.searched) return values;
    if (this.searched.size > MAX_DOCUMENT_FIELDS) {
      const sizes = `${formatNumber(this.searched.size)} searched fields; the limit is ${formatNumber(MAX_DOCUMENT_FIELDS)}`;
      throw new ForewordError("LIMIT", `A document has ${sizes}. Name the fields to search instead of "*".`);
    }
    for (const [field, leaves] of this.searched) {
      for (const leaf of leaves) {
        this.marks[leaf] = markOf(values.length, this.leaves[leaf]);
        values.push({ field, text: String(this.leaves[leaf]) });
      }
    }
    return values;
  }

  private visit(value: Json, path: Path): void {
    if (isLeaf(value)) this.addSlot(path, [value], false);
    else if (!Array.isArray(value)) this.visitObject(value, path);
    else if (value.every(isLeaf)) this.addSlot(path, value, true);
    else {
      value.forEach((item, at) => {
        this.addText(at === 0 ? "[" : ",");
        this.visit(item, path);
      });
      this.addText("]");
    }
  }

  private visitObject(object: Metadata, path: Path): void {
    let separator = "{";
    for (const name of Object.keys(object)) {
      if (object[name] === undefined) continue;
      const child = path.child(name, this.fields);
      if (child.latest === undefined) this.newUnits += name.length;
      this.addText(separator + child.label);
      this.visit(object[name], child);
      separator = ",";
    }
    this.addText(separator === "{" ? "{}" : "}");
  }

  private addText(json: string): void {
    this.pending += json;
    this.units += json.length;
  }

  private addSlot(path: Path, values: Scalar[], isList: boolean): void {
    const from = this.leaves.length;
    this.slots.push({ before: this.pending, path, isList, from, to: from + values.length });
    this.pending = "";
    for (const value of values) {
      const field =
        typeof value === "string" ? value && path.stringField : typeof value === "number" && path.namedField;
      if (field) {
        this.searched ??= new Map();
        if (!this.searched.get(field)?.push(this.leaves.length)) this.searched.set(field, [this.leaves.length]);
      }
      const units = typeof value === "string" && !field ? value.length + 3 : NUMBER_UNITS;
      this.units += units;
      if (value !== path.latest) this.newUnits += units;
      path.latest = value;
      this.leaves.push(value);
      this.marks.push(UNMARKED);
    }
  }
}

function isLeaf(value: Json): value is Scalar {
  return typeof value !== "object" || value === null;
}
