// The metadata part. Each document has a shape; the values of common keys are taken out of it into columns.
//
//   directory   adds each block's documents, as the difference from the block before (zigzag)
//   code book   the dictionary
//   blocks      one of no bytes repeats the block before it; a last one of no documents is a spare dictionary
//
// If no document has metadata, the part has no bytes at all.

import type { Metadata } from "../../../base/document.js";
import type { FieldSet } from "../../../base/fields.js";
import { packLists, zigzag } from "../../../coding/varints.js";
import type { Layout } from "../../format/layout.js";
import type { PartBytes } from "../../format/part.js";
import { type NewColumn, writeBlock, writeDictionary } from "./block-writer.js";
import { SHAPES } from "./dictionary.js";
import { type ColumnDraft, KeyWriter } from "./key-writer.js";
import { inlineValue, listHole, UNMARKED, valueHole } from "./shape.js";
import { type Path, type SearchedValue, Splitter } from "./splitter.js";

/** A block is closed early at either of these, since reading one document decodes all of it. */
const BLOCK_UNITS = 2 ** 17;
const BLOCK_LEAVES = 2 ** 16;
/** A key has a column in a block if at least this share of the documents there have it, and at least two. */
const COLUMN_SHARE = 1 / 8;
const MOST_COLUMN_KEYS = 4096;
const MOST_OTHER_KEYS = 1024;
const DICTIONARY_UNITS = 2 ** 18;
/** With fewer blocks, the other keys are not listed, and damage to the dictionary loses little. */
const MANY_BLOCKS = 8;
/** A spare dictionary may add this much to the blocks. */
const SPARE_SHARE = 1 / 16;
const NO_BYTES = new Uint8Array(0);

/** One folded key in one block. */
interface BlockKey extends ColumnDraft {
  documents: number;
  lastDocument: number;
  lastPath?: Path;
  /** Whether some document has it in two places or spellings, which one column could not tell apart. */
  isMixed: boolean;
  writer?: KeyWriter;
}

/** The metadata of a segment that is still being filled. It is coded block by block as it comes. */
export class MetaWriter {
  private splitter: Splitter;
  private readonly room = { units: DICTIONARY_UNITS };
  private readonly shapes = new KeyWriter(SHAPES, this.room);
  private readonly keys = new Map<string, KeyWriter>();
  private others: Set<string> | undefined = new Set();
  private readonly blocks: Uint8Array[] = [];
  private readonly blockSizes: number[] = [];
  private lastStored: Uint8Array = NO_BYTES;
  private documents = 0;
  private writtenUnits = 0;
  /** The documents of the last block, if none of them had metadata. */
  private bareDocuments = 0;

  constructor(
    private readonly fields: FieldSet,
    private readonly layout: Layout,
  ) {
    this.splitter = this.newSplitter();
  }

  /** About the length of the metadata as JSON, which bounds the memory that a column takes. */
  get units(): number {
    return this.writtenUnits + this.splitter.units;
  }

  /** Takes the next document's metadata, and returns the values that its passages must hold. */
  add(meta: Metadata | undefined): SearchedValue[] {
    const values = this.splitter.add(meta);
    const { documents, newUnits, leaves } = this.splitter;
    // Twice as many as other blocks have, since columns are denser than rows.
    const isFull = documents.length >= 2 * this.layout.blockDocuments;
    if (isFull || newUnits >= BLOCK_UNITS || leaves.length >= BLOCK_LEAVES) this.endBlock();
    return values;
  }

  finish(): PartBytes {
    if (this.units === 0) return [NO_BYTES, NO_BYTES, NO_BYTES];
    if (this.splitter.documents.length > 0) this.endBlock();
    const [blocks, sizes] = [[...this.blocks], [...this.blockSizes]];
    const dictionary = writeDictionary({
      keys: ["", ...this.keys.keys()],
      entries: [this.shapes, ...this.keys.values()].map(({ entries }) => entries),
      others: this.others && blocks.length >= MANY_BLOCKS ? [...this.others] : null,
    });
    const blockBytes = blocks.reduce((sum, block) => sum + block.length, 0);
    if (blocks.length >= MANY_BLOCKS && dictionary.length > 0 && dictionary.length <= SPARE_SHARE * blockBytes) {
      blocks.push(dictionary);
      sizes.push(0);
    }
    const differences = sizes.map((size, block) => zigzag(size - (sizes[block - 1] ?? 0)));
    return [packLists([blocks.map((block) => block.length), differences]), dictionary, Buffer.concat(blocks)];
  }

  private newSplitter(): Splitter {
    return new Splitter(this.fields.searchesMetadata ? this.fields : undefined);
  }

  private endBlock(): void {
    const { documents, units } = this.splitter;
    // Most corpora have no metadata at all, and their blocks are known to repeat without coding them.
    const block = units === 0 && documents.length === this.bareDocuments ? this.lastStored : this.codeBlock();
    const isRepeat = Buffer.compare(block, this.lastStored) === 0;
    this.blocks.push(isRepeat ? NO_BYTES : block);
    this.lastStored = block;
    this.bareDocuments = units === 0 ? documents.length : 0;
    this.blockSizes.push(documents.length);
    this.documents += documents.length;
    this.writtenUnits += units;
    this.splitter = this.newSplitter();
  }

  private codeBlock(): Uint8Array {
    const { documents } = this.splitter;
    const keys = this.gatherKeys();
    for (const [folded, key] of keys) this.placeKey(folded, key, documents.length);
    const values = documents.map((_, document) => this.shapeOf(document, keys)).filter((shape) => shape !== "");
    const shapes = {
      counts: documents.map(({ after }) => Number(after !== "")),
      values,
      marks: values.map(() => UNMARKED),
    };
    const columns = new Map<number, NewColumn>([[SHAPES, this.shapes.write(shapes, this.documents)]]);
    for (const key of keys.values())
      if (key.writer) columns.set(key.writer.number, key.writer.write(key, this.documents));
    return writeBlock(columns);
  }

  private gatherKeys(): Map<string, BlockKey> {
    const { documents, leaves, marks } = this.splitter;
    const keys = new Map<string, BlockKey>();
    documents.forEach(({ slots }, document) => {
      for (const { path, from, to } of slots) {
        const key = from < to && keyAt(keys, path);
        if (!key) continue;
        if (key.lastDocument !== document) key.documents++;
        else if (key.lastPath !== path) key.isMixed = true;
        key.lastDocument = document;
        key.lastPath = path;
        key.counts[document] = (key.counts[document] ?? 0) + to - from;
        for (let leaf = from; leaf < to; leaf++) {
          key.values.push(leaves[leaf]);
          key.marks.push(marks[leaf]);
        }
      }
    });
    return keys;
  }

  /** Gives a key a column in this block, or notes that its values stay in the shapes. */
  private placeKey(folded: string, key: BlockKey, documents: number): void {
    if (!key.isMixed && key.documents >= Math.max(2, COLUMN_SHARE * documents)) {
      if (!this.keys.has(folded) && this.keys.size < MOST_COLUMN_KEYS) {
        this.keys.set(folded, new KeyWriter(SHAPES + 1 + this.keys.size, this.room));
      }
      key.writer = this.keys.get(folded);
    }
    if (key.writer) key.counts = Array.from({ length: documents }, (_, document) => key.counts[document] ?? 0);
    else if (this.others && this.others.add(folded).size > MOST_OTHER_KEYS) this.others = undefined;
  }

  private shapeOf(document: number, keys: Map<string, BlockKey>): string {
    const { documents, leaves, marks } = this.splitter;
    let shape = "";
    for (const { before, path, isList, from, to } of documents[document].slots) {
      const key = path.folded === undefined ? undefined : keys.get(path.folded);
      if (path.folded === undefined) this.others = undefined;
      shape += before;
      if (key?.writer && !isList) shape += valueHole(key.writer.number);
      else if (key?.writer && key.counts[document] === to - from) shape += listHole(key.writer.number);
      else {
        const items = leaves
          .slice(from, to)
          .map((leaf, at) => (key?.writer ? valueHole(key.writer.number) : inlineValue(leaf, marks[from + at])));
        shape += isList ? `[${items.join(",")}]` : items[0];
      }
    }
    return shape + documents[document].after;
  }
}

function keyAt(keys: Map<string, BlockKey>, { folded }: Path): BlockKey | undefined {
  if (folded === undefined) return undefined;
  let key = keys.get(folded);
  if (!key) {
    key = { counts: [], values: [], marks: [], documents: 0, lastDocument: -1, isMixed: false };
    keys.set(folded, key);
  }
  return key;
}
