// The work of one write. New segments are staged in a private database, so the index itself is not touched, and its
// readers are not held up, until `apply` copies them in.
import { type Metadata, quoteId, type StoredDocument, validateDocument } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import type { FieldSet } from "../../base/fields.js";
import { formatNumber } from "../../base/format-number.js";
import type { SynonymGroup } from "../../base/synonyms.js";
import { isPauseDue, pause, pauseIfDue } from "../../base/threads.js";
import { Cache } from "../../cache/cache.js";
import { type DigestedBytes, type Manifest, readSynonyms } from "../../reader/manifest.js";
import { scanDocuments } from "../../reader/scan.js";
import { LiveSegment } from "../../reader/snapshot.js";
import { SegmentBuilder } from "../../segment/build/builder.js";
import type { Layout } from "../../segment/format/layout.js";
import { parseAttribute } from "../../segment/parts/documents/attributes.js";
import { Segment } from "../../segment/segment.js";
import type { Analyzer } from "../../text/analyzer.js";
import type { ChunkTable } from "../sqlite/chunks.js";
import { explain } from "../sqlite/failures.js";
import type { FrozenIndex } from "../sqlite/frozen.js";
import { type NewManifest, saveManifest } from "../sqlite/manifest-table.js";
import { Notes } from "../sqlite/notes.js";
import { ScratchTable } from "../sqlite/scratch.js";
import { DraftIds } from "./draft-ids.js";
import { hashId } from "./id-finder.js";
import { isUpToDate, Member } from "./member.js";
import { planMerges } from "./merge-policy.js";

const CACHE_BYTES = 32 * 2 ** 20;
const MOST_SYNONYM_BYTES = 16 * 2 ** 20;

export interface WriteContext {
  path: string;
  chunks: ChunkTable;
  manifest: Manifest;
  analyzer: Analyzer;
  layout: Layout;
  /** Called for every document and after every wait. It throws to stop the write. */
  onStep(): void;
}

export type ProgressListener = (done: number, total: number) => void;

/** Nobody sees its changes until it commits. Await each call before the next. */
export class Transaction {
  /** Set this to hear of each id that is added twice in this transaction. The later document stands. */
  onDuplicate?: (id: string, earlier: Metadata | undefined, later: Metadata | undefined) => void;
  /** Set this to hear of each document that an added one takes out of the index as it stood, with its origin. */
  onReplace?: (id: string, earlier: Metadata | undefined) => void;
  /** How many added documents took the place of an earlier one. */
  replaced = 0;
  /** The index as it stood when the transaction began. */
  readonly base: Manifest;
  private readonly cache = new Cache(CACHE_BYTES);
  private readonly notes: Notes;
  private members: Member[];
  private nextSegmentId: number;
  private fields: FieldSet;
  private synonyms?: DigestedBytes;
  private staging?: ScratchTable;
  private builder: SegmentBuilder;
  private draftIds?: DraftIds;
  private draftDeleted = new Set<number>();
  /** The builder cannot give its documents back, so those that `update` put there are kept here too. */
  private readonly updated = new Map<string, StoredDocument>();
  private isChanged = false;
  private outcome?: NewManifest;

  constructor(private readonly context: WriteContext) {
    const { manifest, chunks, layout, analyzer } = context;
    this.base = manifest;
    this.nextSegmentId = manifest.nextSegmentId;
    this.fields = manifest.fields;
    this.synonyms = manifest.synonyms;
    this.notes = new Notes(chunks.db);
    this.members = manifest.segments.map((entry) => new Member(chunks, entry, entry.deleted, this.cache));
    this.builder = new SegmentBuilder(layout, analyzer, this.fields);
  }

  /** Validates a document and adds it, replacing any earlier one of its id. A refused document changes nothing. */
  async add(document: StoredDocument): Promise<void> {
    this.take(document);
    if (this.builder.isFull || isPauseDue()) await this.makeRoom();
  }

  /** Like `add` for each document, without a wait for each. */
  async addAll(documents: Iterable<StoredDocument>): Promise<void> {
    for (const document of documents) {
      this.take(document);
      if (this.builder.isFull || isPauseDue()) await this.makeRoom();
    }
  }

  /** Replaces a document with what `change` makes of it. Do not mix it with `add` in one transaction. */
  async update(id: string, change: (old: StoredDocument) => StoredDocument): Promise<void> {
    const old = this.updated.get(id) ?? this.explaining(() => this.get(id));
    if (!old) throw new ForewordError("NOT_FOUND", `There is no document ${quoteId(id)}. Nothing was changed.`);
    const document = change(old);
    this.updated.set(id, document);
    await this.add(document);
  }

  /** Removes a document that the index held when the transaction began, and says whether there was one. */
  remove(id: string): boolean {
    return this.explaining(() => this.delete(id, { keepStaged: true }) !== undefined);
  }

  /** The documents that the index held when the transaction began, in order, without decoding their text. */
  *origins(): Generator<{ id: string; origin: Metadata | undefined }> {
    const { chunks, path } = this.context;
    try {
      for (const entry of this.base.segments) {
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

  note(key: string): string | undefined {
    return this.explaining(() => this.notes.get(key));
  }

  setNote(key: string, value: string | undefined): void {
    this.explaining(() => this.notes.set(key, value));
  }

  setSynonyms(groups: SynonymGroup[]): void {
    const bytes = Buffer.from(JSON.stringify(groups));
    if (bytes.length > MOST_SYNONYM_BYTES) {
      const sizes = `${formatNumber(bytes.length)} bytes as JSON; the limit is ${formatNumber(MOST_SYNONYM_BYTES)}`;
      throw new ForewordError("LIMIT", `The synonyms have ${sizes}.`);
    }
    this.synonyms = undefined;
    if (groups.length > 0) {
      const stored = { id: this.nextSegmentId++, length: bytes.length };
      this.stagingTable().write(stored.id, bytes);
      this.synonyms = { ...stored, digest: this.stagingTable().digest(stored) };
    }
    this.isChanged ||= this.synonyms !== this.base.synonyms;
  }

  /** Adds another index's documents and synonyms. A segment that this index would have built alike is copied as it is. */
  async addIndex(other: FrozenIndex): Promise<void> {
    const { language, fields, segments } = other.manifest;
    this.addSynonyms(other.synonyms());
    const isAlike = language === this.base.language && fields.selectsLike(this.fields);
    for (const entry of segments) {
      const live = other.open(entry);
      if (!isAlike || !isUpToDate(live.segment)) {
        await this.addAll(scanDocuments(live));
        continue;
      }
      await this.flush();
      for (const document of live.documents()) {
        const id = live.segment.ids.of(document);
        if (this.explaining(() => this.delete(id))) this.replaced++;
        if (isPauseDue()) await this.makeRoom();
      }
      const copy = { id: this.nextSegmentId++, length: entry.length };
      this.stagingTable().copy(other.chunks, entry, copy.id);
      this.members.push(new Member(this.stagingTable(), copy, entry.deleted, this.cache));
    }
  }

  /** Writes all live documents again, exactly as a fresh build would, with other searched fields if they are given. */
  async compact({ fields, onProgress }: { fields?: FieldSet; onProgress?: ProgressListener }): Promise<void> {
    await this.flush();
    this.fields = fields ?? this.fields;
    this.builder = new SegmentBuilder(this.context.layout, this.context.analyzer, this.fields);
    this.members = await this.rewrite(this.members, onProgress);
    this.isChanged = true;
  }

  /** Encodes what is left, and merges small segments. Says whether there is anything to apply. */
  async finish(): Promise<boolean> {
    await this.flush();
    // A write that changes nothing leaves a file of an earlier format as it is.
    if (!this.isChanged && this.nextSegmentId === this.base.nextSegmentId) return this.notes.areChanged;
    const members = this.members.filter(({ documentCount }) => documentCount > 0);
    const loads = members.map(({ segment: { header }, documentCount }) => ({
      fill: header.fill / 1e6,
      deletedShare: 1 - documentCount / header.documents,
    }));
    for (const [from, to] of planMerges(loads))
      members.splice(from, to - from, ...(await this.rewrite(members.slice(from, to))));
    this.members = members;
    const { fields, nextSegmentId, synonyms } = this;
    const segments = this.explaining(() => members.map((member) => member.entry()));
    this.outcome = { language: this.base.language, fields, nextSegmentId, segments, synonyms };
    return true;
  }

  /** Writes the changes into the index, after `finish` and inside the caller's SQLite transaction. */
  apply(): void {
    const { chunks } = this.context;
    this.notes.apply();
    if (!this.outcome) return;
    const kept = new Set(this.outcome.segments.map(({ id }) => id));
    for (const { id } of this.base.segments) if (!kept.has(id)) chunks.delete(id);
    for (const { table, stored } of this.members) if (table !== chunks) chunks.copy(table, stored, stored.id);
    if (this.synonyms !== this.base.synonyms) {
      if (this.base.synonyms) chunks.delete(this.base.synonyms.id);
      if (this.synonyms) chunks.copy(this.stagingTable(), this.synonyms, this.synonyms.id);
    }
    saveManifest(chunks.db, this.outcome);
  }

  close(): void {
    this.builder.abandon();
    this.staging?.close();
  }

  private addSynonyms(groups: SynonymGroup[]): void {
    if (groups.length === 0) return;
    const { synonyms } = this;
    const table = synonyms === this.base.synonyms ? this.context.chunks : this.stagingTable();
    const own = synonyms ? this.explaining(() => readSynonyms(table.source(synonyms, this.cache))) : [];
    const known = new Set(own.map((group) => JSON.stringify(group)));
    const added = groups.filter((group) => !known.has(JSON.stringify(group)));
    if (added.length > 0) this.setSynonyms([...own, ...added]);
  }

  private take(document: StoredDocument): void {
    this.context.onStep();
    validateDocument(document);
    try {
      // The builder may refuse it too, so nothing is deleted before this.
      this.builder.add(document);
      const { id, origin } = document;
      this.draftIds ??= new DraftIds(this.builder.draft.ids);
      const inDraft = this.draftIds.noteLast();
      if (inDraft === undefined) {
        const found = this.delete(id);
        if (!found) return;
        const { table, segment } = found.member;
        if (table === this.staging) this.onDuplicate?.(id, segment.origins.of(found.document), origin);
        else this.onReplace?.(id, segment.origins.of(found.document));
      } else {
        this.draftDeleted.add(inDraft);
        this.onDuplicate?.(id, parseAttribute(this.builder.draft.origins[inDraft]), origin);
      }
      this.replaced++;
    } catch (error) {
      throw explain(error, this.context.path);
    }
  }

  /** In the builder if it is full, and for the event loop. */
  private async makeRoom(): Promise<void> {
    await (this.builder.isFull ? this.flush() : pause());
    this.context.onStep();
  }

  private get(id: string): StoredDocument | undefined {
    const hash = hashId(id);
    for (const member of this.members) {
      const document = member.find(id, hash);
      if (document >= 0) return { ...member.segment.document(document), origin: member.segment.origins.of(document) };
    }
    return undefined;
  }

  private delete(id: string, { keepStaged = false } = {}): { member: Member; document: number } | undefined {
    this.context.onStep();
    if (this.members.length === 0) return undefined;
    const hash = hashId(id);
    for (const member of this.members) {
      if (keepStaged && member.table === this.staging) break;
      const document = member.delete(id, hash);
      if (document < 0) continue;
      this.isChanged = true;
      return { member, document };
    }
    return undefined;
  }

  private async flush(): Promise<void> {
    const staged = await this.stage(this.draftDeleted);
    this.members.push(...staged);
    this.updated.clear();
    this.draftIds = undefined;
    this.draftDeleted = new Set();
  }

  /** Call it with the builder empty. */
  private async rewrite(members: Member[], onProgress?: ProgressListener): Promise<Member[]> {
    const total = members.reduce((sum, { documentCount }) => sum + documentCount, 0);
    const written: Member[] = [];
    let done = 0;
    try {
      for (const member of members) {
        for (const document of scanDocuments(member.live())) {
          this.context.onStep();
          this.builder.add(document);
          onProgress?.(++done, total);
          if (this.builder.isFull) written.push(...(await this.stage([])));
          else if (isPauseDue()) await this.makeRoom();
        }
      }
    } catch (error) {
      throw explain(error, this.context.path);
    }
    return [...written, ...(await this.stage([]))];
  }

  /** Makes a segment of whatever the builder holds. */
  private async stage(deleted: Iterable<number>): Promise<Member[]> {
    this.context.onStep();
    if (this.builder.draft.ids.length === 0) return [];
    const bytes = await this.builder.finish();
    await pauseIfDue();
    this.context.onStep();
    const id = this.nextSegmentId++;
    this.stagingTable().write(id, bytes);
    return [new Member(this.stagingTable(), { id, length: bytes.length }, deleted, this.cache)];
  }

  private stagingTable(): ScratchTable {
    this.staging ??= new ScratchTable();
    return this.staging;
  }

  private explaining<T>(work: () => T): T {
    this.context.onStep();
    try {
      return work();
    } catch (error) {
      throw explain(error, this.context.path);
    }
  }
}
