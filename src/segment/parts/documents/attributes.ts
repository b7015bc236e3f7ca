// A JSON object for each document: its origin and, in format 1, its metadata.
//
//   block   raw DEFLATE of UTF-8 lines, one a document: its JSON, "" if it has none, or "=" if it is the previous one's
//
// A block of no bytes says that all its documents have what the last document before it has: at the start, nothing.
import { inflate } from "#platform";
import type { Json, Metadata } from "../../../base/document.js";
import { damaged } from "../../../base/errors.js";
import type { Slots } from "../../../cache/cache.js";
import { fromUtf8 } from "../../../text/units.js";
import type { Totals } from "../../format/header.js";
import { Part, type PartPlace } from "../../format/part.js";
import { blockSize } from "./blocks.js";

export const NO_ATTRIBUTE = "";
export const SAME = "=";
/** Well above what a segment may hold, and well below what would exhaust memory. */
const MAX_BLOCK_BYTES = 2 ** 29;

export class Attributes {
  private readonly part: Part;
  private readonly blocks: Slots<string[]>;
  private readonly empty: boolean;

  constructor(
    place: PartPlace,
    private readonly totals: Totals,
  ) {
    this.part = new Part(place);
    this.empty = place.bounds[3] === place.bounds[2];
    this.blocks = place.cache.slots(
      (block) => this.readBlock(block),
      (values) =>
        values.reduce((bytes, value, at) => bytes + 8 + (value === values[at - 1] ? 0 : 32 + value.length), 0),
    );
  }

  json(document: number): string {
    const { blockDocuments } = this.totals;
    return this.empty ? NO_ATTRIBUTE : this.blocks.get((document / blockDocuments) | 0)[document % blockDocuments];
  }

  /** A fresh object, which the caller may change. */
  of(document: number): Metadata | undefined {
    return parseAttribute(this.json(document));
  }

  /** Like `of`, but neighbours with equal values share one object. */
  sharing(): (document: number) => Metadata | undefined {
    let json = NO_ATTRIBUTE;
    let value: Metadata | undefined;
    return (document) => {
      const next = this.json(document);
      if (next !== json) value = parseAttribute(next);
      json = next;
      return value;
    };
  }

  private readBlock(block: number): string[] {
    const size = blockSize(this.totals, block);
    let stored = block;
    while (stored >= 0 && this.part.blockLength(stored) === 0) stored--;
    if (stored < block) return new Array(size).fill(stored < 0 ? NO_ATTRIBUTE : this.blocks.get(stored).at(-1));
    const values = fromUtf8(inflateMeta(this.part.bytes(block))).split("\n");
    if (values.length !== size) throw damaged("a block of metadata has the wrong number of lines");
    for (let at = 1; at < size; at++) if (values[at] === SAME) values[at] = values[at - 1];
    return values;
  }
}

export function inflateMeta(bytes: Uint8Array): Uint8Array {
  try {
    return inflate(bytes, MAX_BLOCK_BYTES);
  } catch {
    throw damaged("a block of metadata does not inflate");
  }
}

export function parseMeta(json: string): Json {
  try {
    return JSON.parse(json);
  } catch {
    throw damaged("some metadata is not JSON");
  }
}

export function parseAttribute(json: string): Metadata | undefined {
  return json === NO_ATTRIBUTE ? undefined : (parseMeta(json) as Metadata);
}
