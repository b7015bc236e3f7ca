// Gathers one key's values from all blocks of a segment.

import type { Meter } from "../../../base/budget.js";
import type { Json } from "../../../base/document.js";
import { damaged } from "../../../base/errors.js";
import { fromUtf8 } from "../../../text/units.js";
import { parseMeta } from "../documents/attributes.js";
import { type BlockColumn, type BlockReader, FIRST_ENTRY, OWN, REPEATED, UNSEARCHED } from "./block.js";
import { type Column, ColumnBuilder, NONE } from "./column.js";
import { type Dictionary, SHAPES } from "./dictionary.js";
import { KeyFinder, type Scalar } from "./keys.js";
import { Cursor, checkLeaf } from "./rows.js";
import { inlineLeaf, markAt, parseShape } from "./shape.js";

export class ColumnLoader {
  /** Whether any block can have the key. */
  readonly isPossible: boolean;
  private readonly finder: KeyFinder;
  /** -1 if the key has a column nowhere. */
  private readonly number: number;
  private readonly mayBeInShapes: boolean;
  private readonly builder: ColumnBuilder;
  /** For each entry of the dictionary its code in the builder, once it has one. */
  private readonly entryCodes: Int32Array;
  private document = 0;

  constructor(
    key: string,
    documents: number,
    private readonly dictionary: Dictionary,
    private readonly searched: (document: number, mark: number) => Scalar,
    private readonly meter: Meter,
  ) {
    this.finder = new KeyFinder(key);
    this.number = dictionary.keys.indexOf(this.finder.folded, SHAPES + 1);
    this.mayBeInShapes = dictionary.others?.includes(this.finder.folded) ?? true;
    this.isPossible = this.number >= 0 || this.mayBeInShapes;
    this.builder = new ColumnBuilder(this.isPossible ? documents : 0);
    this.entryCodes = new Int32Array(dictionary.entries[this.number]?.length ?? 0);
  }

  addBlock(block: BlockReader): void {
    const { documents } = block;
    const column = block.column(this.number);
    const shapes = !column && this.mayBeInShapes ? block.column(SHAPES) : undefined;
    this.meter.spend(documents + (column?.codes.length ?? 0));
    if (column) this.addColumn(column);
    else if (shapes) this.addShapes(new Cursor(SHAPES, shapes, this.dictionary.entries[SHAPES]), documents);
    else for (let left = documents; left > 0; left--) this.builder.endDocument();
    this.document += documents;
  }

  finish(): Column {
    return this.builder.finish();
  }

  private addColumn(column: BlockColumn): void {
    const { builder } = this;
    const { counts, places, codes } = column;
    const literals = parseMeta(`[${fromUtf8(column.literals).slice(0, -1).replaceAll("\n", ",")}]`) as Json[];
    for (let row = 0, at = 0, literal = 0, code = NONE; row < counts.length; row++) {
      for (let end = at + counts.at(row), searchedSoFar = 0; at < end; at++) {
        const place = places.at(at);
        const stored = codes.at(at);
        const isSearched = place !== UNSEARCHED;
        if (stored === OWN) {
          const value = isSearched
            ? this.searched(this.document + row, markAt(place, searchedSoFar))
            : checkLeaf(literals[literal++]);
          code = builder.codeOf(value);
        } else if (stored !== REPEATED) code = this.codeOfEntry(stored - FIRST_ENTRY);
        if (isSearched) searchedSoFar++;
        builder.addCode(code);
      }
      builder.endDocument();
    }
  }

  private codeOfEntry(number: number): number {
    if (number >= this.entryCodes.length) throw damaged("some metadata lacks a value");
    if (this.entryCodes[number] === NONE) {
      const entry = this.dictionary.entries[this.number][number];
      this.entryCodes[number] = this.builder.codeOf(Array.isArray(entry) ? this.searched(...entry) : entry);
    }
    return this.entryCodes[number];
  }

  private addShapes(shapes: Cursor, documents: number): void {
    const leavesByShape = new Map<Scalar, Scalar[]>();
    for (let row = 0; row < documents; row++) {
      const searched = (mark: number): Scalar => this.searched(this.document + row, mark);
      const shape = shapes.moveTo(row).left > 0 ? String(shapes.next(searched)) : "";
      const leaves = leavesByShape.get(shape) ?? this.finder.valuesInJson(shape, parseShape);
      leavesByShape.set(shape, leaves);
      this.meter.spend(leaves.length + (shape.length >> 6));
      this.builder.addDocument(leaves.map((leaf) => inlineLeaf(leaf, searched)));
    }
  }
}
