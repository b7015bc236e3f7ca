// Decodes a segment into JSON Lines. Passages decode alone, so two threads share ranges of documents.
import { onSecondThread } from "../../base/threads.js";
import { scanCache } from "../../reader/scan.js";
import { LiveSegment } from "../../reader/snapshot.js";
import { readHeader } from "../../segment/format/header.js";
import { TIERS } from "../../segment/format/layout.js";
import { sourceOf } from "../../segment/format/part.js";
import { Segment } from "../../segment/segment.js";
import { type JsonSpellings, readJsonSpellings } from "./json-spellings.js";
import { JsonWriter } from "./json-writer.js";
import { shareInOrder } from "./share.js";

/** Of text. Both threads decode the stripes at a range's edge, so a range should span many. */
const RANGE_BYTES = 1e6;
/** With less text, a thread is not warm before the work is done. */
const THREAD_BYTES = 8e6;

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

  constructor({ bytes, deleted }: SegmentData) {
    this.live = new LiveSegment(new Segment(sourceOf(bytes), scanCache()), deleted);
    this.live.segment.decoder.readModels?.();
  }

  decode(spellings: JsonSpellings, from: number, to: number): JsonLines {
    const out = new JsonWriter(spellings);
    let documents = 0;
    for (let document = from; document < Math.min(to, this.live.segment.header.documents); document++) {
      if (this.live.isDeleted(document)) continue;
      documents++;
      writeLine(out, this.live.segment, document);
    }
    return { documents, pieces: out.take() };
  }
}

/** What JSON.stringify makes of `Segment.document`. */
function writeLine(out: JsonWriter, segment: Segment, document: number): void {
  const { title, text } = segment.fields(document);
  const meta = segment.metas.of(document);
  out.write('{"id":');
  out.write(JSON.stringify(segment.ids.of(document)));
  if (title) {
    out.write(',"title":"');
    out.writeField(title);
    out.write('"');
  }
  out.write(',"text":"');
  out.writeField(text);
  out.write(meta ? `","meta":${JSON.stringify(meta)}}\n` : '"}\n');
}

export async function* decodeJsonLines(data: SegmentData): AsyncGenerator<JsonLines> {
  const { documents, textBytes, fill, tierStarts } = readHeader(sourceOf(data.bytes));
  // Fill stands in for text where documents are mostly metadata.
  const step = Math.ceil(documents / Math.max(1, textBytes / RANGE_BYTES, fill / 1e5));
  const entry = "store/export/json-lines-thread.js";
  const thread = textBytes >= THREAD_BYTES ? onSecondThread<JsonLinesDecoder>(entry, data) : undefined;
  try {
    const own = new JsonLinesDecoder(data);
    const spellings = readJsonSpellings(own.live.segment.lexicon, tierStarts[TIERS]);
    const ranges = Math.ceil(documents / step);
    yield* shareInOrder(
      ranges,
      (range) => own.decode(spellings, range * step, (range + 1) * step),
      thread && ((range) => thread.call("decode", spellings, range * step, (range + 1) * step)),
    );
  } finally {
    thread?.stop();
  }
}
