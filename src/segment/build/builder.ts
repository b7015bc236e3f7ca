import type { StoredDocument } from "../../base/document.js";
import { FieldSet } from "../../base/fields.js";
import { type Delegate, onSecondThread, onThisThread } from "../../base/threads.js";
import type { Analyzer } from "../../text/analyzer.js";
import { slicePool } from "../../text/string-pool.js";
import type { Layout } from "../format/layout.js";
import { Draft } from "./draft.js";
import { encodeSegment } from "./encode.js";
import { BuildWorker } from "./worker.js";

/** With less than one of these, starting and warming up a thread takes longer than it saves. */
const THREAD_WORDS = 1_000_000;
const THREAD_SPELLINGS = 20_000;
const BATCH_WORDS = 2048;

/** Makes one segment after another. New words are stemmed on a second thread while this one goes on tokenizing. */
export class SegmentBuilder {
  private current?: Draft;
  private worker?: Delegate<BuildWorker>;
  /** From the first full segment on. */
  private isOfLargeIndex = false;
  private analysed = 0;
  private analyses: Promise<void>[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly analyzer: Analyzer,
    readonly fields = FieldSet.from(),
  ) {}

  get draft(): Draft {
    this.current ??= new Draft(this.layout, this.fields);
    return this.current;
  }

  get isEmpty(): boolean {
    return !this.current?.ids.length;
  }

  get isFull(): boolean {
    return this.draft.isFull;
  }

  add(document: StoredDocument): void {
    this.draft.add(document);
    if (this.draft.tokens.wordTable.size >= this.analysed + BATCH_WORDS && this.isLarge) this.passOnNewWords();
  }

  /** The segment's bytes. The builder is empty again afterwards. */
  async finish(): Promise<Uint8Array> {
    const { tokens, isFull } = this.draft;
    let bytes: Uint8Array;
    try {
      this.isOfLargeIndex ||= this.draft.isFull;
      bytes = await encodeSegment(this.draft, this.analyzer, this.passOnNewWords(), this.isOfLargeIndex);
      await Promise.all(this.analyses);
    } finally {
      this.abandon();
    }
    if (isFull) this.draft.tokens.takeRoomOf(tokens);
    return bytes;
  }

  /** Each segment has a thread of its own, since ending one is the surest way to get its memory back. */
  abandon(): void {
    this.worker?.stop();
    this.worker = undefined;
    this.analysed = 0;
    this.analyses = [];
    this.current = undefined;
  }

  private get isLarge(): boolean {
    const { length, wordTable } = this.draft.tokens;
    return length >= THREAD_WORDS || wordTable.size >= THREAD_SPELLINGS;
  }

  private passOnNewWords(): Delegate<BuildWorker> {
    this.worker ??= this.startWorker();
    const { wordTable } = this.draft.tokens;
    if (wordTable.size > this.analysed) {
      this.analyses.push(this.worker.call("analyse", slicePool(wordTable.spellings(), this.analysed, wordTable.size)));
    }
    this.analysed = wordTable.size;
    return this.worker;
  }

  private startWorker(): Delegate<BuildWorker> {
    const { layout, analyzer } = this;
    const entry = "segment/build/worker-thread.js";
    const thread = this.isLarge
      ? onSecondThread<BuildWorker>(entry, { layout, language: analyzer.language })
      : undefined;
    return thread ?? onThisThread(new BuildWorker(layout, analyzer));
  }
}
