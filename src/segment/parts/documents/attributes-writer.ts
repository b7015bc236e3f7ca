import { deflateRawSync } from "node:zlib";
import type { Totals } from "../../format/header.js";
import { type PartBytes, writePlainPart } from "../../format/part.js";
import { NO_ATTRIBUTE, SAME } from "./attributes.js";
import { forEachBlock } from "./blocks.js";

export function writeAttributes(values: string[], totals: Totals): PartBytes {
  const blocks: Uint8Array[] = [];
  forEachBlock(totals, (from, to) => {
    const block = values.slice(from, to);
    const before = from > 0 ? values[from - 1] : NO_ATTRIBUTE;
    if (block.every((value) => value === before)) blocks.push(new Uint8Array(0));
    else blocks.push(deflateRawSync(block.map((value, at) => (value === block[at - 1] ? SAME : value)).join("\n")));
  });
  return writePlainPart(blocks);
}
