// The work of one write. Nothing reaches the index until `apply`.
import { type Metadata, quoteId, type StoredDocument, validateDocument } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import type { FieldSet } from "../../base/fields.js";
import type { SynonymGroup } from "../../base/synonyms.js";
import { isPauseDue, pause, pauseIfDue } from "../../base/threads.js";
import type { Manifest } from "../../reader/manifest.js";
import { scanDocuments } from "../../reader/scan.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import { SegmentBuilder } from "../../segment/build/builder.js";
import { SEGMENT_VERSION } from "../../segment/format/header.js";
import type { Layout } from "../../segment/format/layout.js";
import { parseAttribute } from "../../segment/parts/documents/attributes.js";
import { ANALYSIS_VERSION, type Analyzer } from "../../text/analyzer.js";
import type { ChunkTable } from "../sqlite/chunks.js";
import { explain } from "../sqlite/failures.js";
import type { FrozenIndex } from "../sqlite/frozen.js";
import type { ManifestTable, NewManifest } from "../sqlite/manifest-table.js";
import { Notes } from "../sqlite/notes.js";
import { DraftIds } from "./draft-ids.js";
import { hashId } from "./id-finder.js";
import { Member, type Mergeable } from "./member.js";
import { planMerges } from "./merge-policy.js";
import type { RecentDocuments } from "./recent-documents.js";
import { Staging } from "./staging.js";
import { SynonymChanges } from "./synonyms.js";

export interface WriteContext {
  path: string;
  table: ChunkTable;
  manifests: ManifestTable;
  /** The index as it stood when the write began, and its segments. */
  base: Manifest;
  segments: LiveSegment[];
  recent: RecentDocuments;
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
  readonly base: Manifest;
  private readonly staging: Staging;
  private readonly notes: Notes;
  private readonly synonyms: SynonymChanges;
  private members: Member[];
  private builder: SegmentBuilder;
  private draftIds = new DraftIds();
  /** The builder cannot give its documents back, so those that `update` put there are kept here too. */
  private readonly updated = new Map<string, StoredDocument>();
  private isChanged = false;
  private outcome?: NewManifest;

  constructor(private readonly context: WriteContext) {
    const { base, segments, table, layout, analyzer, recent } = context;
    this.base = base;
    this.staging = new Staging(base.nextSegmentId);
    this.notes = new Notes(table.db);
    this.synonyms = new SynonymChanges(table, this.staging, base.synonyms);
    this.members = base.segments.map(
      (entry, at) => new Member(table, entry, () => segments[at].segment, recent.of(entry)),
    );
    this.builder = new SegmentBuilder(layout, analyzer, base.fields);
  }

  /** Validates a document and adds it, replacing any earlier one of its id. A refused document changes nothing. */
  async add(document: StoredDocument): Promise<void> {
    this.take(document);
    if (this.builder.isFull || isPauseDue()) await this.flushOrPause();
  }

  /** Like `add` for each document, without a wait for each. */
  async addAll(documents: Iterable<StoredDocument>): Promise<void> {
    for (const document of documents) {
      this.take(document);
      if (this.builder.isFull || isPauseDue()) await this.flushOrPause();
    }
  }

  /** Replaces a document with what `change` makes of it. Do not mix it with `add` in one transaction. */
  async update(id: string, change: (old: StoredDocument) => StoredDocument): Promise<void> {
    const old = this.updated.get(id) ?? this.step(() => this.get(id));
    if (!old) throw new ForewordError("NOT_FOUND", `There is no document ${quoteId(id)}. Nothing was changed.`);
    const document = change(old);
    this.updated.set(id, document);
    await this.add(document);
  }

  /** Removes a document that the index held when the transaction began, and says whether there was one. */
  remove(id: string): boolean {
    return this.step(() => this.delete(id, this.base.segments.length) !== undefined);
  }

  /** The documents that the index held when the transaction began, in order, without decoding their text. */
  *origins(): Generator<{ id: string; origin: Metadata | undefined }> {
    try {
      for (const live of this.context.segments) {
        const { ids, origins } = live.segment;
        const originOf = origins.sharing();
        for (const document of live.documents()) yield { id: ids.of(document), origin: originOf(document) };
      }
    } catch (error) {
      throw explain(error, this.context.path);
    }
  }

  note(key: string): string | undefined {
    return this.step(() => this.notes.get(key));
  }

  setNote(key: string, value: string | undefined): void {
    this.step(() => this.notes.set(key, value));
  }

  setSynonyms(groups: SynonymGroup[]): void {
    this.synonyms.replace(groups);
  }

  /** Adds another index's documents and synonyms. A segment that this index would have built alike is copied as it is. */
  async addIndex(other: FrozenIndex): Promise<void> {
    const { language, fields, segments } = other.manifest;
    const groups = other.synonyms();
    this.step(() => this.synonyms.add(groups));
    const isAlike = language === this.base.language && fields.selectsLike(this.builder.fields);
    for (const entry of segments) {
      const live = other.open(entry);
      const { version, analysis } = live.segment.header;
      if (!isAlike || version !== SEGMENT_VERSION || analysis.version !== ANALYSIS_VERSION) {
        await this.addAll(scanDocuments(live));
        continue;
      }
      await this.flush();
      for (const document of live.documents()) {
        const id = live.segment.ids.of(document);
        if (this.step(() => this.delete(id))) this.replaced++;
        if (isPauseDue()) await this.flushOrPause();
      }
      this.members.push(this.staging.copy(other.chunks, entry));
    }
  }

  /** Writes all live documents again, exactly as a fresh build would, with other searched fields if they are given. */
  async compact({ fields, onProgress }: { fields?: FieldSet; onProgress?: ProgressListener }): Promise<void> {
    await this.flush();
    if (fields) this.builder = new SegmentBuilder(this.context.layout, this.context.analyzer, fields);
    this.members = await this.rewrite(this.members, onProgress);
    this.isChanged = true;
  }

  /** Encodes what is left, and merges small segments. Says whether there is anything to apply. */
  async finish(): Promise<boolean> {
    const draft = await this.takeDraft();
    const { base, staging, synonyms } = this;
    const isChanged = this.isChanged || synonyms.areChanged || draft || staging.nextId !== base.nextSegmentId;
    // A write that changes nothing leaves a file of an earlier format as it is.
    if (!isChanged) return this.notes.areChanged;
    const inputs: Mergeable[] = [
      ...this.members.filter(({ documentCount }) => documentCount > 0),
      ...(draft ? [draft] : []),
    ];
    for (const [from, to] of planMerges(this.step(() => inputs.map(({ load }) => load)))) {
      inputs.splice(from, to - from, ...(await this.rewrite(inputs.slice(from, to))));
    }
    if (draft && inputs.at(-1) === draft) inputs.splice(-1, 1, ...(await this.rewrite([draft])));
    this.members = inputs as Member[];
    const segments = this.step(() => this.members.map((member) => member.entry()));
    this.context.recent.keep(this.members, segments);
    const { fields } = this.builder;
    this.outcome = {
      language: base.language,
      fields,
      nextSegmentId: staging.nextId,
      segments,
      synonyms: synonyms.stored,
    };
    return true;
  }

  /** Writes the changes into the index, after `finish` and inside the caller's SQLite transaction. */
  apply(): void {
    const { table, manifests } = this.context;
    this.notes.apply();
    if (!this.outcome) return;
    const kept = new Set(this.outcome.segments.map(({ id }) => id));
    for (const { id } of this.base.segments) if (!kept.has(id)) table.delete(id);
    for (const { chunks, stored } of this.members) if (chunks !== table) table.copy(chunks, stored);
    this.synonyms.apply();
    manifests.save(this.outcome);
  }

  close(): void {
    this.builder.abandon();
    this.staging.chunks.close();
  }

  private take(document: StoredDocument): void {
    this.step(() => {
      validateDocument(document);
      // The builder may refuse it too, so nothing is deleted before this.
      this.builder.add(document);
      const { id, origin } = document;
      const inDraft = this.draftIds.noteLast(this.builder.draft.ids);
      if (inDraft === undefined) {
        const found = this.delete(id);
        if (!found) return;
        const { chunks, segment } = found.member;
        if (chunks === this.context.table) this.onReplace?.(id, segment.origins.of(found.document));
        else this.onDuplicate?.(id, segment.origins.of(found.document), origin);
      } else this.onDuplicate?.(id, parseAttribute(this.builder.draft.origins[inDraft]), origin);
      this.replaced++;
    });
  }

  /** Looks among the first `members` of them. */
  private find(id: string, members = this.members.length): { member: Member; document: number } | undefined {
    const hash = members > 0 ? hashId(id) : 0;
    for (let at = 0; at < members; at++) {
      const document = this.members[at].find(id, hash);
      if (document >= 0) return { member: this.members[at], document };
    }
    return undefined;
  }

  private get(id: string): StoredDocument | undefined {
    const found = this.find(id);
    const segment = found?.member.segment;
    return segment && { ...segment.document(found.document), origin: segment.origins.of(found.document) };
  }

  private delete(id: string, members?: number): ReturnType<Transaction["find"]> {
    const found = this.find(id, members);
    found?.member.delete(found.document);
    this.isChanged ||= found !== undefined;
    return found;
  }

  /** Flushes a full builder; otherwise yields to the event loop. */
  private async flushOrPause(): Promise<void> {
    await (this.builder.isFull ? this.flush() : pause());
    this.context.onStep();
  }

  private async flush(): Promise<void> {
    this.members.push(...(await this.stage(this.draftIds.replaced)));
    this.updated.clear();
    this.draftIds = new DraftIds();
  }

  /** Empties the builder. A small draft is likely to be merged at once, so it is returned without being encoded. */
  private async takeDraft(): Promise<Mergeable | undefined> {
    const { builder, draftIds } = this;
    const documents = builder.isEmpty ? undefined : builder.draft.documents;
    if (!documents) return void (await this.flush());
    const replaced = new Set(draftIds.replaced);
    const live = documents.filter((_, document) => !replaced.has(document));
    const load = { fill: builder.draft.fill, deletedShare: replaced.size / documents.length };
    builder.abandon();
    return { documentCount: live.length, load, liveDocuments: () => live };
  }

  /** Call it with the builder empty. */
  private async rewrite(members: Mergeable[], onProgress?: ProgressListener): Promise<Member[]> {
    const total = members.reduce((sum, { documentCount }) => sum + documentCount, 0);
    const written: Member[] = [];
    let done = 0;
    try {
      for (const member of members) {
        for (const document of member.liveDocuments()) {
          this.context.onStep();
          this.builder.add(document);
          onProgress?.(++done, total);
          if (this.builder.isFull) written.push(...(await this.stage([])));
          else if (isPauseDue()) await this.flushOrPause();
        }
      }
    } catch (error) {
      throw explain(error, this.context.path);
    }
    return [...written, ...(await this.stage([]))];
  }

  /** Makes a segment of whatever the builder holds. */
  private async stage(deleted: number[]): Promise<Member[]> {
    this.context.onStep();
    if (this.builder.isEmpty) return [];
    const member = await this.staging.build(this.builder, deleted);
    await pauseIfDue();
    this.context.onStep();
    return [member];
  }

  /** For work that reads the index. */
  private step<T>(work: () => T): T {
    this.context.onStep();
    try {
      return work();
    } catch (error) {
      throw explain(error, this.context.path);
    }
  }
}
