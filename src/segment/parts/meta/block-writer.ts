// Writes what block.ts and dictionary.ts read.
import { deflateRawSync } from "node:zlib";
import { BitWriter } from "../../../coding/bits.js";
import { pushVarint } from "../../../coding/varints.js";
import type { BlockColumn } from "./block.js";
import { type Dictionary, SHAPES } from "./dictionary.js";
import { writePackedList } from "./packed-list.js";

/** A column's literals are long if they have more bytes than this on average. */
const SHORT_BYTES = 32;
/** A section that shrinks less is not worth the time that inflating takes. */
const WORTHWHILE_SHARE = 0.9;

/** Each literal is JSON. */
export type NewColumn = BlockColumn<number[], string[]>;

/** `columns` go by their keys' numbers. */
export function writeBlock(columns: Map<number, NewColumn>): Uint8Array {
  const table: number[] = [];
  const lists = new BitWriter();
  const texts = ["", ""];
  pushVarint(table, columns.size);
  for (const [key, { counts, places, codes, literals }] of columns) {
    const start = lists.align();
    for (const list of [counts, places, codes]) writePackedList(lists, list);
    const text = literals.length > 0 ? `${literals.join("\n")}\n` : "";
    const bytes = Buffer.byteLength(text);
    const long = Number(bytes > SHORT_BYTES * literals.length);
    texts[long] += text;
    for (const number of [key, lists.align() - start, 2 * bytes + long]) pushVarint(table, number);
  }
  const first = Buffer.concat([Uint8Array.from(table), lists.finish()]);
  const sizes: number[] = [];
  const sections = [first, ...texts.map((text) => Buffer.from(text))].map((bytes) => {
    const smaller = bytes.length > 0 ? deflateRawSync(bytes) : bytes;
    const isDeflated = smaller.length < WORTHWHILE_SHARE * bytes.length;
    pushVarint(sizes, isDeflated ? 2 * smaller.length + 1 : 2 * bytes.length);
    return isDeflated ? smaller : bytes;
  });
  return Buffer.concat([Uint8Array.from(sizes), ...sections]);
}

export function writeDictionary({ keys, entries, others }: Dictionary): Uint8Array {
  if (keys.length === 1 && entries[SHAPES].length === 0) return new Uint8Array(0);
  return deflateRawSync(JSON.stringify([others, ...keys.map((key, number) => [key, ...entries[number]])]));
}
