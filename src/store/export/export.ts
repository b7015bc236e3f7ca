import type { StoredDocument } from "../../base/document.js";
import { CHUNK_BYTES, chunkCount } from "../../reader/chunks.js";
import type { Loss } from "../../reader/scan.js";
import { explain } from "../sqlite/failures.js";
import type { Store } from "../store.js";
import { decodeJsonLines, type JsonLines } from "./json-lines.js";

/** The documents in the order added, as they stood when the first was asked for. */
export function* exportDocuments(store: Store, onLost?: (loss: Loss) => void): Generator<StoredDocument> {
  const frozen = store.freeze();
  try {
    yield* frozen.documents(onLost);
  } catch (error) {
    throw explain(error, store.path);
  } finally {
    frozen.close();
  }
}

/** All documents as JSON Lines. This is `exportDocuments` made fast for the commonest use. */
export async function* exportJsonLines(store: Store): AsyncGenerator<JsonLines> {
  const frozen = store.freeze();
  try {
    const longest = frozen.manifest.segments.reduce((most, { length }) => Math.max(most, length), 0);
    const memory = new Uint8Array(new SharedArrayBuffer(longest));
    for (const entry of frozen.manifest.segments) {
      for (let chunk = 0; chunk < chunkCount(entry.length); chunk++)
        memory.set(frozen.chunks.read(entry, chunk), chunk * CHUNK_BYTES);
      yield* decodeJsonLines({ bytes: memory.subarray(0, entry.length), deleted: entry.deleted });
    }
  } catch (error) {
    throw explain(error, store.path);
  } finally {
    frozen.close();
  }
}
