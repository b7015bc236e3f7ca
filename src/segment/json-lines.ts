// Decodes a segment into JSON Lines. Passages decode alone, so two threads take ranges of documents in turn.
import { onSecondThread } from "../threads.js";
import { Cache } from "./cache.js";
import type { Speller } from "./lexicon/spelling-table.js";
import { SCAN_CACHE_BYTES } from "./scan.js";
import { Segment } from "./segment.js";
import { LiveSegment } from "./snapshot.js";

/** Of text. Both threads decode the stripes at a range's edge, so a range should span many. */
const RANGE_BYTES = 2e6;
/** With less text, a thread is not warm before the work is done. */
const THREAD_BYTES = 8e6;
const PIECE_UNITS = 1 << 16;

export interface SegmentData {
  /** In shared memory. */
  bytes: Uint8Array;
  deleted: Int32Array;
}

export interface JsonLines {
  documents: number;
  /** UTF-8. */
  pieces: Uint8Array[];
}

export class JsonLinesDecoder {
  readonly live: LiveSegment;
  private speller?: Speller;

  constructor({ bytes, deleted }: SegmentData) {
    const source = { length: bytes.length, read: (from: number, to: number) => bytes.subarray(from, to) };
    this.live = new LiveSegment(new Segment(source, new Cache(SCAN_CACHE_BYTES)), deleted);
  }

  decode(from: number, to: number): JsonLines {
    const { segment } = this.live;
    this.speller ??= segment.lexicon.readAll();
    const lines: JsonLines = { documents: 0, pieces: [] };
    let pending = "";
    for (let document = from; document < Math.min(to, segment.header.documents); document++) {
      if (this.live.isDeleted(document)) continue;
      lines.documents++;
      pending += `${JSON.stringify(segment.document(document, this.speller))}\n`;
      if (pending.length < PIECE_UNITS) continue;
      lines.pieces.push(Buffer.from(pending));
      pending = "";
    }
    lines.pieces.push(Buffer.from(pending));
    return lines;
  }
}

export async function* decodeJsonLines(data: SegmentData): AsyncGenerator<JsonLines> {
  const own = new JsonLinesDecoder(data);
  const { documents, textBytes, fill } = own.live.segment.header;
  // Fill stands in for text where documents are mostly metadata.
  const step = Math.ceil(documents / Math.max(1, textBytes / RANGE_BYTES, fill / 1e5));
  const entry = "segment/json-lines-thread.js";
  const thread = textBytes >= THREAD_BYTES ? onSecondThread<JsonLinesDecoder>(entry, data) : undefined;
  try {
    if (!thread) {
      for (let from = 0; from < documents; from += step) yield own.decode(from, from + step);
      return;
    }
    // The other thread always has its next range waiting.
    let other = thread.call("decode", step, 2 * step);
    for (let from = 0; from < documents; from += 2 * step) {
      const next = thread.call("decode", from + 3 * step, from + 4 * step);
      yield own.decode(from, from + step);
      yield await other;
      other = next;
    }
  } finally {
    thread?.stop();
  }
}
