// Documents' ids, and a way from an id to its document.
//
//   ids block       for each document: 0 if its id is the previous one's successor; or else 1 + the units shared
//                   with the previous id, and the rest
//   idOrder block   the documents sorted by id, shorter ids first, as runs of consecutive numbers: for each run, its
//                   distance from the end of the previous run (zigzag), and its length - 1
//
// Ids that count up, as most do, thus cost about a bit each, and their order next to nothing.

import { quoteId } from "../../../base/document.js";
import { damaged } from "../../../base/errors.js";
import type { Slots } from "../../../cache/cache.js";
import { unzigzag, zigzag } from "../../../coding/varints.js";
import { packStrings, sharedUnits } from "../../../text/string-pool.js";
import type { Totals } from "../../format/header.js";
import { Part, type PartBytes, PartEncoder, type PartPlace } from "../../format/part.js";
import { contextAt, contextIn, putString, STRING_CONTEXTS, UnitBuffer } from "../../format/strings.js";
import { blockSize, forEachBlock } from "./blocks.js";

const ID = 0;
const SHARED = STRING_CONTEXTS;
const ID_CONTEXTS = SHARED + 1;

const DISTANCE = 0;
const RUN = 1;
const ORDER_CONTEXTS = 2;

/** The id with its closing digits counted up by one: a9 gives a10, and 007 gives 008. Other ids gain a 1. */
function successor(id: string): string {
  let nines = id.length;
  while (nines > 0 && id.charCodeAt(nines - 1) === 0x39) nines--;
  const digit = nines > 0 ? id.charCodeAt(nines - 1) - 0x30 : -1;
  const raised = digit >= 0 && digit < 9 ? id.slice(0, nines - 1) + (digit + 1) : `${id.slice(0, nines)}1`;
  return nines === id.length ? raised : raised + "0".repeat(id.length - nines);
}

export function compareIds(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);
}

export function writeIds(ids: string[], totals: Totals): PartBytes {
  const follows = ids.map((id, document) => document > 0 && id === successor(ids[document - 1]));
  const pool = packStrings(ids);
  const out = new PartEncoder(ID_CONTEXTS);
  forEachBlock(totals, (from, to) => {
    for (let document = from; document < to; document++) {
      if (document > from && follows[document]) out.putNumber(SHARED, 0);
      else {
        const shared = document > from ? sharedUnits(pool, document - 1, document) : 0;
        out.putNumber(SHARED, shared + 1);
        putString(out, ID, ID + contextIn(pool, document, shared - 1), pool, document, shared);
      }
    }
    out.endBlock();
  });
  return out.finish();
}

export function writeIdOrder(ids: string[], totals: Totals): PartBytes {
  const order = ids.map((_, document) => document).sort((a, b) => compareIds(ids[a], ids[b]));
  const out = new PartEncoder(ORDER_CONTEXTS);
  forEachBlock(totals, (from, to) => {
    for (let rank = from, expected = 0; rank < to; ) {
      let run = 1;
      while (rank + run < to && order[rank + run] === order[rank] + run) run++;
      out.putNumber(DISTANCE, zigzag(order[rank] - expected));
      out.putNumber(RUN, run - 1);
      expected = order[rank] + run;
      rank += run;
    }
    out.endBlock();
  });
  return out.finish();
}

const buffer = new UnitBuffer();

export class Ids {
  private readonly ids: Slots<string[]>;
  private readonly order: Slots<Int32Array>;

  constructor(
    idsPlace: PartPlace,
    orderPlace: PartPlace,
    private readonly totals: Totals,
  ) {
    const idsPart = new Part(idsPlace, ID_CONTEXTS);
    const orderPart = new Part(orderPlace, ORDER_CONTEXTS);
    this.ids = idsPlace.cache.slots(
      (block) => this.readIds(idsPart, block),
      (ids) => ids.reduce((bytes, id) => bytes + 32 + id.length, 0),
    );
    this.order = orderPlace.cache.slots(
      (block) => this.readOrder(orderPart, block),
      (order) => order.byteLength,
    );
  }

  of(document: number): string {
    const { blockDocuments } = this.totals;
    return this.ids.get((document / blockDocuments) | 0)[document % blockDocuments];
  }

  /** The last document with this id, or -1. Any earlier one was replaced by it. */
  find(id: string): number {
    let low = 0;
    let high = this.totals.documents;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareIds(this.of(this.ranked(middle)), id) <= 0) low = middle + 1;
      else high = middle;
    }
    return low > 0 && this.of(this.ranked(low - 1)) === id ? this.ranked(low - 1) : -1;
  }

  /** Throws unless `find` would find every id. Asking it for each would decode a dozen blocks an id. */
  verifyOrder(): void {
    const ids = Array.from({ length: this.totals.documents }, (_, document) => this.of(document));
    for (let rank = 1, previous = this.ranked(0); rank < ids.length; previous = this.ranked(rank++)) {
      const document = this.ranked(rank);
      if ((compareIds(ids[previous], ids[document]) || previous - document) >= 0) {
        throw damaged(`the id ${quoteId(ids[document])} cannot be looked up`);
      }
    }
  }

  private ranked(rank: number): number {
    const { blockDocuments } = this.totals;
    return this.order.get((rank / blockDocuments) | 0)[rank % blockDocuments];
  }

  private readIds(part: Part, block: number): string[] {
    const reader = part.bits(block);
    const { codes } = part;
    const ids: string[] = [];
    for (let left = blockSize(this.totals, block), id = ""; left > 0; left--) {
      const shared = codes.getNumber(SHARED, reader) - 1;
      if (shared < 0) id = successor(id);
      else {
        buffer.length = 0;
        buffer.read(codes, reader, ID, ID + contextAt(id, shared - 1));
        id = id.slice(0, shared) + buffer.toString();
      }
      ids.push(id);
    }
    return ids;
  }

  private readOrder(part: Part, block: number): Int32Array {
    const reader = part.bits(block);
    const { codes } = part;
    const order = new Int32Array(blockSize(this.totals, block));
    for (let rank = 0, document = 0; rank < order.length; ) {
      document += unzigzag(codes.getNumber(DISTANCE, reader));
      const run = codes.getNumber(RUN, reader) + 1;
      if (rank + run > order.length || document < 0 || document + run > this.totals.documents) {
        throw damaged("the order of ids names a document that does not exist");
      }
      for (const end = rank + run; rank < end; rank++) order[rank] = document++;
    }
    return order;
  }
}
