import type { StoredDocument } from "../base/document.js";
import { isDamage } from "../base/errors.js";
import { Cache } from "../cache/cache.js";
import type { LiveSegment } from "./snapshot.js";

/** Reading in order needs only the stripes at hand. */
export function scanCache(): Cache {
  return new Cache(6 * 2 ** 20, true);
}

/** Documents that damage has made unreadable. The id is given where it survived. */
export interface Loss {
  count: number;
  id?: string;
  cause: string;
}

/** A segment's live documents in order. With `onLost`, the damaged ones are reported instead of thrown. */
export function* scanDocuments(live: LiveSegment, onLost?: (loss: Loss) => void): Generator<StoredDocument> {
  const { segment } = live;
  const unlessDamaged = <T>(read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (onLost && isDamage(error)) return undefined;
      throw error;
    }
  };
  // If the lexicon cannot be read whole, salvage still tries each document with only the blocks that it needs.
  const speller = unlessDamaged(() => segment.lexicon.readAll());
  const originOf = segment.origins.sharing();
  for (const number of live.documents()) {
    let document: StoredDocument;
    try {
      document = segment.document(number, speller);
    } catch (error) {
      if (!onLost || !isDamage(error)) throw error;
      onLost({ count: 1, id: unlessDamaged(() => segment.ids.of(number)), cause: error.message });
      continue;
    }
    const origin = unlessDamaged(() => originOf(number));
    if (origin) document.origin = origin;
    yield document;
  }
}
