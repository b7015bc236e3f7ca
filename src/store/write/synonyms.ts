import { ForewordError } from "../../base/errors.js";
import { formatNumber } from "../../base/format-number.js";
import type { SynonymGroup } from "../../base/synonyms.js";
import { type DigestedBytes, readSynonyms } from "../../reader/manifest.js";
import { scanCache } from "../../reader/scan.js";
import type { ChunkTable } from "../sqlite/chunks.js";
import type { Staging } from "./staging.js";

const MOST_BYTES = 16 * 2 ** 20;

/** An index's synonyms as a transaction holds them. */
export class SynonymChanges {
  stored: DigestedBytes | undefined;

  constructor(
    private readonly table: ChunkTable,
    private readonly staging: Staging,
    private readonly before: DigestedBytes | undefined,
  ) {
    this.stored = before;
  }

  get areChanged(): boolean {
    return this.stored !== this.before;
  }

  replace(groups: SynonymGroup[]): void {
    const bytes = Buffer.from(JSON.stringify(groups));
    if (bytes.length > MOST_BYTES) {
      const sizes = `${formatNumber(bytes.length)} bytes as JSON; the limit is ${formatNumber(MOST_BYTES)}`;
      throw new ForewordError("LIMIT", `The synonyms have ${sizes}.`);
    }
    const stored = groups.length > 0 ? this.staging.put(bytes) : undefined;
    this.stored = stored && { ...stored, digest: this.staging.chunks.digest(stored) };
  }

  /** Adds those that are not there yet. */
  add(groups: SynonymGroup[]): void {
    if (groups.length === 0) return;
    const chunks = this.areChanged ? this.staging.chunks : this.table;
    const own = this.stored ? readSynonyms(chunks.source(this.stored, scanCache())) : [];
    const known = new Set(own.map((group) => JSON.stringify(group)));
    const added = groups.filter((group) => !known.has(JSON.stringify(group)));
    if (added.length > 0) this.replace([...own, ...added]);
  }

  /** Inside the caller's SQLite transaction. */
  apply(): void {
    if (!this.areChanged) return;
    if (this.before) this.table.delete(this.before.id);
    if (this.stored) this.table.copy(this.staging.chunks, this.stored);
  }
}
