import type { Meter } from "../../../base/budget.js";
import type { Metadata } from "../../../base/document.js";
import { damaged, isDamage } from "../../../base/errors.js";
import type { Slots } from "../../../cache/cache.js";
import { rangeOf } from "../../../coding/arrays.js";
import { startsOf, unzigzag } from "../../../coding/varints.js";
import type { Header } from "../../format/header.js";
import { MAX_BLOCK_DOCUMENTS } from "../../format/layout.js";
import { Part, type PartPlace } from "../../format/part.js";
import type { Speller } from "../lexicon/spelling-table.js";
import { BlockReader } from "./block.js";
import { type Column, emptyColumn } from "./column.js";
import { ColumnLoader } from "./column-loader.js";
import { readDictionary, SHAPES } from "./dictionary.js";
import type { Scalar } from "./keys.js";
import { Rows } from "./rows.js";

/** A searched value, which is stored in passages. */
interface StoredText {
  readonly wordCount: number;
  text(speller?: Speller): string;
}

/** A document's searched values, in the order in which `MetaWriter.add` returned them. */
export type ValuesOf = (document: number) => StoredText[];

export interface StoredMetas {
  of(document: number, speller?: Speller): Metadata | undefined;
  column(key: string, meter: Meter): Column | undefined;
  keys?(): string[] | undefined;
}

/** A segment's metadata, by document or by key. It may have none. */
export class Metas {
  private readonly stored: StoredMetas | undefined;

  constructor(
    { bounds }: PartPlace,
    private readonly header: Header,
    open: () => StoredMetas,
  ) {
    this.stored = bounds[2] === bounds[3] ? undefined : open();
  }

  /** A fresh object, which the caller may change. */
  of(document: number, speller?: Speller): Metadata | undefined {
    return this.stored?.of(document, speller);
  }

  /** The folded keys of all its leaves, or undefined if it does not list them. */
  keys(): string[] | undefined {
    return this.stored ? this.stored.keys?.() : [];
  }

  /** It is read anew each time. */
  column(key: string, meter: Meter): Column {
    return this.stored?.column(key, meter) ?? emptyColumn(this.header.documents);
  }
}

export class ColumnMetas implements StoredMetas {
  /** Its directory has each block's first document. */
  private readonly part: Part<Int32Array>;
  private readonly dictionary: Slots<ReturnType<typeof readDictionary>>;
  private readonly rows: Slots<Rows>;

  constructor(
    place: PartPlace,
    private readonly header: Header,
    private readonly valuesOf: ValuesOf,
  ) {
    this.part = new Part(place, 0, 1, ([differences], blocks) => firstDocuments(differences, blocks, header.documents));
    this.dictionary = place.cache.slots(
      () => this.loadDictionary(place),
      (dictionary) => dictionary.byteLength,
      { essential: true },
    );
    this.rows = place.cache.slots(
      (block) => new Rows(this.openBlock(block), this.dictionary.get().entries),
      (rows) => rows.byteLength,
    );
  }

  of(document: number, speller?: Speller): Metadata | undefined {
    const starts = this.part.directory;
    const block = rangeOf(starts, document);
    let values: StoredText[] | undefined;
    return this.rows.get(block).meta(document - starts[block], (mark) => {
      values ??= this.valuesOf(document);
      return searchedValue(values, mark, speller);
    });
  }

  column(key: string, meter: Meter): Column | undefined {
    const { documents } = this.header;
    const searched = (document: number, mark: number): Scalar => {
      if (!(document >= 0 && document < documents)) throw damaged("some metadata lacks a searched value");
      const values = this.valuesOf(document);
      meter.spend(values.length + (values[mark >> 1]?.wordCount ?? 0));
      return searchedValue(values, mark);
    };
    const loader = new ColumnLoader(key, documents, this.dictionary.get(), searched, meter);
    if (!loader.isPossible) return undefined;
    const starts = this.part.directory;
    for (let block = 0; starts[block] < documents; block++) {
      loader.addBlock(this.openBlock(block));
    }
    return loader.finish();
  }

  keys(): string[] | undefined {
    const { keys, others } = this.dictionary.get();
    return others ? [...keys.slice(SHAPES + 1), ...others] : undefined;
  }

  private openBlock(block: number): BlockReader {
    const starts = this.part.directory;
    let stored = block;
    while (this.part.blockLength(stored) === 0) stored--;
    return new BlockReader(this.part.bytes(stored), starts[block + 1] - starts[block]);
  }

  private loadDictionary({ source, bounds, salvage }: PartPlace): ReturnType<typeof readDictionary> {
    try {
      return readDictionary(source.read(bounds[1], bounds[2]));
    } catch (error) {
      if (!salvage || !isDamage(error)) throw error;
      // A last block of no documents is a spare copy.
      const last = this.part.blockCount - 1;
      if (this.part.directory[last] < this.header.documents) throw error;
      return readDictionary(this.part.bytes(last));
    }
  }
}

function firstDocuments(differences: Float64Array, blocks: number, documents: number): Int32Array {
  let size = 0;
  const sizes = differences.map((difference) => {
    size += unzigzag(difference);
    return size;
  });
  const isSound = sizes.length === blocks && sizes.every((own) => own >= 0 && own <= 2 * MAX_BLOCK_DOCUMENTS);
  const starts = isSound ? startsOf(sizes) : undefined;
  if (starts?.[blocks] !== documents) throw damaged("the blocks of metadata contradict the header");
  return starts;
}

function searchedValue(values: StoredText[], mark: number, speller?: Speller): Scalar {
  const text = values[mark >> 1]?.text(speller);
  if (text === undefined) throw damaged("some metadata lacks a searched value");
  return mark & 1 ? Number(text) : text;
}
