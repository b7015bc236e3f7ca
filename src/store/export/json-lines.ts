// Decodes a segment into JSON Lines. Passages decode alone, so two threads share ranges of documents.
// One thread alone takes 1.3 to 1.4 times as long.
import { onSecondThread, pause } from "../../base/threads.js";
import { scanCache } from "../../reader/scan.js";
import { LiveSegment } from "../../reader/snapshot.js";
import { readHeader } from "../../segment/format/header.js";
import { sourceOf } from "../../segment/format/part.js";
import type { Speller } from "../../segment/parts/lexicon/spelling-table.js";
import { Segment } from "../../segment/segment.js";

/** The text in one thread's job. Both threads decode the stripes at its edges, so it should span many. */
const RANGE_BYTES = 1e6;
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
  private readonly live: LiveSegment;
  private speller?: Speller;

  constructor({ bytes, deleted }: SegmentData) {
    this.live = new LiveSegment(new Segment(sourceOf(bytes), scanCache()), deleted);
  }

  decode(from: number, to: number): JsonLines {
    const { segment } = this.live;
    this.speller ??= segment.lexicon.readAll();
    const pieces: Uint8Array[] = [];
    let piece = "";
    let documents = 0;
    for (let document = from; document < Math.min(to, segment.header.documents); document++) {
      if (this.live.isDeleted(document)) continue;
      documents++;
      piece += `${JSON.stringify(segment.document(document, this.speller))}\n`;
      if (piece.length < PIECE_UNITS) continue;
      pieces.push(Buffer.from(piece));
      piece = "";
    }
    return { documents, pieces: [...pieces, Buffer.from(piece)] };
  }
}

export async function* decodeJsonLines(data: SegmentData): AsyncGenerator<JsonLines> {
  const { documents, textBytes, fill } = readHeader(sourceOf(data.bytes));
  // Fill stands in for text where documents are mostly metadata.
  const step = Math.ceil(documents / Math.max(1, textBytes / RANGE_BYTES, fill / 1e5));
  const entry = "store/export/json-lines-thread.js";
  const thread = textBytes >= THREAD_BYTES ? onSecondThread<JsonLinesDecoder>(entry, data) : undefined;
  try {
    const own = new JsonLinesDecoder(data);
    // The threads take every other range. The second is given its next before this one starts its own.
    const there = (from: number): Promise<JsonLines> | undefined => thread?.call("decode", from, from + step);
    for (let from = 0, ahead = there(step); from < documents; from += 2 * step) {
      const next = there(from + 3 * step);
      yield own.decode(from, from + step);
      yield (await ahead) ?? own.decode(from + step, from + 2 * step);
      ahead = next;
      await pause();
    }
  } finally {
    thread?.stop();
  }
}
