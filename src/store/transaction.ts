// The work of one write. New segments are staged in a private database, so the index itself is not touched, and its
// readers are not held up, until `apply` copies them in.
import { type Document, type Metadata, type StoredDocument, validateDocument } from "../document.js";
import { SegmentBuilder } from "../segment/build/builder.js";
import { Cache } from "../segment/cache.js";
import { parseAttribute } from "../segment/documents/attributes.js";
import type { Layout } from "../segment/layout.js";
import { scanDocuments } from "../segment/scan.js";
import { Segment } from "../segment/segment.js";
import { LiveSegment } from "../segment/snapshot.js";
import type { Analyzer } from "../text/analyzer.js";
import type { ChunkTable, StoredBytes } from "./chunks.js";
import { scratchChunks } from "./database.js";
import { DraftIds } from "./draft-ids.js";
import { explain } from "./failures.js";
import type { FrozenIndex } from "./frozen.js";
import { hashId, IdFinder } from "./id-finder.js";
import { type Manifest, type SegmentEntry, writeManifest } from "./manifest.js";
import { planMerges } from "./merge-policy.js";

const CACHE_BYTES = 32 * 2 ** 20;

interface Member extends StoredBytes {
  segment: Segment;
  finder: IdFinder;
  deleted: Set<number>;
  staged: boolean;
}

export interface WriteContext {
  path: string;
  chunks: ChunkTable;
  manifest: Manifest;
  analyzer: Analyzer;
  layout: Layout;
  onStep(): void;
}

export type ProgressListener = (done: number, total: number) => void;

/** Nobody sees its changes until it commits. Await each call before the next. */
export class Transaction {
  /** Set this to hear of each id that is added twice in this transaction. The later document stands. */
  onDuplicate?: (id: string, earlier: Metadata | undefined, later: Metadata | undefined) => void;
  /** How many added documents took the place of an earlier one. */
  replaced = 0;
  private readonly cache = new Cache(CACHE_BYTES);
  private members: Member[];
  private nextSegmentId: number;
  private staging?: ChunkTable;
  private builder: SegmentBuilder;
  private draftIds?: DraftIds;
  private draftDeleted = new Set<number>();

  constructor(private readonly context: WriteContext) {
    const { manifest, chunks, layout, analyzer } = context;
    this.nextSegmentId = manifest.nextSegmentId;
    this.members = manifest.segments.map((entry) => this.member(chunks, entry, entry.deleted));
    this.builder = new SegmentBuilder(layout, analyzer, manifest.fields);
  }

  /** Validates a document and adds it, replacing any earlier one of its id. A refused document changes nothing. */
  async add(document: StoredDocument): Promise<void> {
    this.take(document);
    if (this.builder.isFull) await this.flushExplained();
  }

  /** Like `add` for each document, without a wait for each. */
  async addAll(documents: Iterable<Document>): Promise<void> {
    for (const document of documents) {
      this.take(document);
      if (this.builder.isFull) await this.flushExplained();
    }
  }

  /** Removes a document that the index held when the transaction began, and says whether there was one. */
  remove(id: string): boolean {
    try {
      return this.delete(id, { keepStaged: true }) !== undefined;
    } catch (error) {
      throw explain(error, this.context.path);
    }
  }

  /** The documents that the index held when the transaction began, in order, without decoding their text. */
  *origins(): Generator<{ id: string; origin: Metadata | undefined }> {
    const { manifest, chunks, path } = this.context;
    try {
      for (const entry of manifest.segments) {
        const segment = new Segment(chunks.source(entry, this.cache), this.cache);
        const originOf = segment.origins.sharing();
        for (const document of new LiveSegment(segment, entry.deleted).documents()) {
          yield { id: segment.ids.of(document), origin: originOf(document) };
        }
      }
    } catch (error) {
      throw explain(error, path);
    }
  }

  /** Adds another index's documents. Segments in the same language and with the same fields are copied as they are. */
  async addIndex(other: FrozenIndex): Promise<void> {
    const { language, fields } = this.context.manifest;
    if (other.manifest.language !== language || !other.manifest.fields.selectsLike(fields)) {
      for (const document of other.documents()) await this.add(document);
      return;
    }
    await this.flush();
    for (const entry of other.manifest.segments) {
      const live = other.open(entry);
      for (const document of live.documents()) if (this.delete(live.segment.ids.of(document))) this.replaced++;
      const copy = { id: this.nextSegmentId++, length: entry.length };
      this.stagingTable().copy(other.chunks, entry, copy.id);
      this.members.push(this.member(this.stagingTable(), copy, entry.deleted));
    }
  }

  /** Writes all live documents again, exactly as a fresh build would. */
  async compact(onProgress?: ProgressListener): Promise<void> {
    await this.flush();
    this.members = await this.rewrite(this.members, onProgress);
  }

  /** Encodes what is left, and merges small segments. */
  async finish(): Promise<void> {
    await this.flush();
    const members = this.members.filter(({ segment, deleted }) => deleted.size < segment.header.documents);
    const loads = members.map(({ segment: { header }, deleted }) => ({
      fill: header.fill / 1e6,
      deletedShare: deleted.size / header.documents,
    }));
    for (const [from, to] of planMerges(loads))
      members.splice(from, to - from, ...(await this.rewrite(members.slice(from, to))));
    this.members = members;
  }

  /** Writes the changes into the index, inside the caller's SQLite transaction. */
  apply(): void {
    const { chunks, manifest } = this.context;
    const segments = this.members.map(entryOf);
    const unchanged = (entry: SegmentEntry, at: number): boolean =>
      entry.id === manifest.segments[at].id && entry.deleted.length === manifest.segments[at].deleted.length;
    if (segments.length === manifest.segments.length && segments.every(unchanged)) return;
    for (const { id } of manifest.segments) if (!segments.some((kept) => kept.id === id)) chunks.delete(id);
    for (const member of this.members) if (member.staged) chunks.copy(this.stagingTable(), member, member.id);
    writeManifest(chunks.db, { ...manifest, nextSegmentId: this.nextSegmentId, segments });
  }

  close(): void {
    this.builder.abandon();
    this.staging?.db.close();
  }

  private take(document: StoredDocument): void {
    validateDocument(document);
    this.context.onStep();
    try {
      const { id, origin } = document;
      this.draftIds ??= new DraftIds(this.builder.draft.ids);
      const inDraft = this.draftIds.note(id);
      if (inDraft === undefined) {
        const found = this.delete(id);
        if (found) this.replaced++;
        if (found?.member.staged) this.onDuplicate?.(id, found.member.segment.origins.of(found.document), origin);
      } else {
        this.draftDeleted.add(inDraft);
        this.replaced++;
        this.onDuplicate?.(id, parseAttribute(this.builder.draft.origins[inDraft]), origin);
      }
      this.builder.add(document);
    } catch (error) {
      throw explain(error, this.context.path);
    }
  }

  private flushExplained(): Promise<void> {
    return this.flush().catch((error: unknown) => {
      throw explain(error, this.context.path);
    });
  }

  private delete(id: string, { keepStaged = false } = {}): { member: Member; document: number } | undefined {
    this.context.onStep();
    if (this.members.length === 0) return undefined;
    const hash = hashId(id);
    for (const member of this.members) {
      if (keepStaged && member.staged) break;
      const document = member.finder.find(id, hash);
      if (document < 0 || member.deleted.has(document)) continue;
      member.deleted.add(document);
      return { member, document };
    }
    return undefined;
  }

  private async flush(): Promise<void> {
    const staged = await this.stage(this.draftDeleted);
    this.members.push(...staged);
    this.draftIds = undefined;
    this.draftDeleted = new Set();
  }

  /** Call it with the builder empty. */
  private async rewrite(members: Member[], onProgress?: ProgressListener): Promise<Member[]> {
    const total = members.reduce((sum, { segment, deleted }) => sum + segment.header.documents - deleted.size, 0);
    const written: Member[] = [];
    let done = 0;
    for (const member of members) {
      for (const document of scanDocuments(new LiveSegment(member.segment, entryOf(member).deleted))) {
        this.builder.add(document);
        this.context.onStep();
        onProgress?.(++done, total);
        if (this.builder.isFull) written.push(...(await this.stage([])));
      }
    }
    return [...written, ...(await this.stage([]))];
  }

  /** Makes a segment of whatever the builder holds. */
  private async stage(deleted: Iterable<number>): Promise<Member[]> {
    if (this.builder.draft.ids.length === 0) return [];
    const bytes = await this.builder.finish();
    const id = this.nextSegmentId++;
    this.stagingTable().write(id, bytes);
    return [this.member(this.stagingTable(), { id, length: bytes.length }, deleted)];
  }

  private stagingTable(): ChunkTable {
    this.staging ??= scratchChunks();
    return this.staging;
  }

  private member(table: ChunkTable, { id, length }: StoredBytes, deleted: Iterable<number>): Member {
    const segment = new Segment(table.source({ id, length }, this.cache), this.cache);
    const finder = new IdFinder(segment.ids, segment.header.documents);
    return { id, length, segment, finder, deleted: new Set(deleted), staged: table === this.staging };
  }
}

function entryOf({ id, length, segment, deleted }: Member): SegmentEntry {
  return { id, length, documents: segment.header.documents, deleted: Int32Array.from(deleted).sort() };
}
