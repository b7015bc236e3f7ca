// Remembers what the last run skipped in a folder, so that the next does not name it again or parse it again.
// The index keeps only short hashes, in a note for each folder.
import { createHash } from "node:crypto";
import type { Transaction } from "../../store/write/transaction.js";
import type { SkippedFile, SkipReason } from "../common/summary.js";
import type { FoundFile, Root } from "../walk/root.js";

const HASH_LENGTH = 8;
/** It takes a parser, and maybe a minute, to find these out. */
const COSTLY: SkipReason[] = ["binary", "broken", "encrypted", "scanned", "limit", "noindex"];
/** The user asked for these to be left out, so they are never news. */
const ASKED_FOR: SkipReason[] = ["hidden", "ignored", "excluded"];

export function hashOf(...parts: unknown[]): string {
  return createHash("sha1").update(JSON.stringify(parts)).digest("base64url").slice(0, HASH_LENGTH);
}

export class SkipList {
  private readonly key: string | undefined;
  private readonly earlier: Set<string>;
  private readonly current = new Set<string>();

  /** `settings` stands for the options under which files are read. */
  constructor(
    private readonly transaction: Transaction,
    root: Root,
    private readonly settings: string,
  ) {
    this.key = root.isFolder ? `skipped ${hashOf(root.path, root.name)}` : undefined;
    const note = this.key && transaction.note(this.key);
    this.earlier = new Set(note?.match(new RegExp(`.{${HASH_LENGTH}}`, "g")));
  }

  /** Why the file, just as it is now, could not be read last time. */
  earlierVerdict(file: FoundFile): SkipReason | undefined {
    return this.earlier.size === 0 ? undefined : COSTLY.find((reason) => this.earlier.has(this.verdict(file, reason)));
  }

  add(
    file: Pick<FoundFile, "id" | "label" | "size" | "time" | "fileInode">,
    reason: SkipReason,
    cause?: string,
  ): SkippedFile {
    const skipped: SkippedFile = { path: file.label, reason, ...(cause && reason !== "binary" && { cause }) };
    if (ASKED_FOR.includes(reason)) return skipped;
    const hash = hashOf(file.id, reason);
    this.current.add(hash);
    if (COSTLY.includes(reason) && file.time !== undefined) this.current.add(this.verdict(file, reason));
    return this.earlier.has(hash) ? { ...skipped, repeated: true } : skipped;
  }

  save(): void {
    if (this.key !== undefined) this.transaction.setNote(this.key, [...this.current].join("") || undefined);
  }

  private verdict(
    { id, size, time, fileInode }: Pick<FoundFile, "id" | "size" | "time" | "fileInode">,
    reason: SkipReason,
  ): string {
    return hashOf(id, reason, size, time, fileInode, this.settings);
  }
}
