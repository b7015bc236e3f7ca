import type { StoredDocument } from "../../base/document.js";
import type { SegmentEntry } from "../../reader/manifest.js";
import type { Member } from "./member.js";

const keyOf = ({ id, length, digest }: SegmentEntry): string => `${id} ${length} ${digest}`;

/**
 * The documents of the small segments that a connection has built. Its next writes soon merge those, and need not
 * decode them, which would make a small add take 1.3 times as long.
 */
export class RecentDocuments {
  private bySegment = new Map<string, StoredDocument[] | undefined>();

  of(entry: SegmentEntry): StoredDocument[] | undefined {
    return this.bySegment.get(keyOf(entry));
  }

  /** Forgets those of all other segments. */
  keep(members: Member[], entries: SegmentEntry[]): void {
    this.bySegment = new Map(entries.map((entry, at) => [keyOf(entry), members[at].documents]));
  }
}
