// Brings the index up to date with its inputs: reads what is new or changed, and on request removes what is gone.
import { counted } from "../counting.js";
import { quoteId } from "../document.js";
import type { Transaction } from "../store/transaction.js";
import { addFile, optionsKey } from "./add-file.js";
import { Content } from "./bytes.js";
import { Catalog, comesFrom, type Version } from "./catalog.js";
import { Claims } from "./claims.js";
import type { IngestOptions } from "./options.js";
import { asOrigin, type Origin, placeOf } from "./origin.js";
import { Report } from "./report.js";
import { isWithin, type Source, type SourceFile } from "./source.js";

async function fingerprint(file: SourceFile): Promise<string | undefined> {
  try {
    return await (await Content.open(file.chunks(), file.label)).fingerprint();
  } catch {
    // Reading it in earnest will report this.
    return undefined;
  }
}

/** Size and time vouch for a file only where they were taken from that very file; otherwise its content must. */
async function isSameContent({ origin }: Version, file: SourceFile, source: Source): Promise<boolean> {
  if (origin.hash === undefined || file.size === undefined || origin.size !== file.size) return false;
  if (file.time !== undefined && origin.time === file.time && comesFrom(origin, source)) return true;
  return origin.hash === (await fingerprint(file));
}

function newest(versions: Version[]): Version | undefined {
  return versions.toSorted((a, b) => b.revision - a.revision)[0];
}

class Sync {
  readonly report = new Report();
  private readonly catalog: Catalog;
  /** Versions whose remaining documents are no longer in any file. */
  private readonly outdated = new Set<Version>();
  private readonly claims: Claims;
  private bytesDone = 0;
  private readonly bytesInAll: number;
  private hasLeftovers = false;
  /** Records put back may take ids that a later file rightly holds, so from then on record files are read again. */
  private isRefilling = false;

  constructor(
    private readonly transaction: Transaction,
    private readonly sources: Source[],
    private readonly options: IngestOptions,
    private readonly onProgress: (done: number, total: number) => void,
  ) {
    this.catalog = new Catalog(transaction, sources);
    this.claims = new Claims(options.replace ? new Map() : this.catalog.namesakes);
    this.report.before = this.catalog.documentCount;
    this.bytesInAll = sources.flatMap((source) => source.files).reduce((sum, file) => sum + (file.size ?? 0), 0);
    transaction.onDuplicate = (id, earlier, later) => {
      const files = [...new Set([earlier, later].map((origin) => asOrigin(origin)?.file ?? id))];
      this.report.warn(
        "duplicate",
        `The id ${quoteId(id)} occurs twice, in ${files.join(" and ")}; the later document stands.`,
      );
    };
  }

  async run(): Promise<void> {
    for (const source of this.sources) {
      for (const { label, reason } of source.skipped) this.report.skipped.push({ path: label, reason });
      for (const file of source.files) {
        const done = this.bytesDone + (file.size ?? 0);
        await this.syncFile(source.name === undefined ? { ...file, id: this.catalog.nextPipeName() } : file, source);
        this.advance(Math.max(0, done - this.bytesDone));
      }
      if (source.isFolder) this.findGone(source);
    }
    if (this.options.prune) {
      for (const id of this.catalog.idsOf(this.outdated)) {
        if (this.transaction.remove(id)) this.report.removed++;
      }
    } else if (this.hasLeftovers) {
      this.report.warn("folder", "The index keeps documents whose files or records are gone; --prune removes them.");
    }
  }

  private advance(bytes: number): void {
    this.bytesDone += bytes;
    this.onProgress(this.bytesDone, this.bytesInAll);
  }

  private owns(source: Source, origin: Origin): boolean {
    return this.options.replace === true || comesFrom(origin, source);
  }

  private async syncFile(file: SourceFile, source: Source): Promise<void> {
    const versions = this.catalog.versions.get(file.id) ?? [];
    const own = versions.filter(({ origin }) => this.owns(source, origin));
    const last = newest(own) ?? newest(versions);
    const isSame = last !== undefined && (await isSameContent(last, file, source));
    if (isSame && this.isCurrent(last, source)) {
      this.report.filesUnchanged++;
      if (last.origin.kind !== "record") this.claims.reserve(file);
      const older = last.origin.bad ? [] : own.filter((version) => version !== last);
      for (const version of older) this.outdated.add(version);
      this.hasLeftovers ||= older.length > 0;
      return;
    }
    const job = {
      file,
      source,
      options: this.options,
      revision: (newest(versions)?.revision ?? -1) + 1,
      claim: this.claims.checker(file, source, isSame),
      onRead: (bytes: number) => this.advance(bytes),
    };
    const { count, complete } = await addFile(this.transaction, job, this.report);
    if (!complete) return;
    for (const version of own) this.outdated.add(version);
    this.hasLeftovers ||= own.reduce((sum, version) => sum + version.count, 0) > count;
  }

  /** For a file of the same content: whether the index has all its documents, as they would be read now. */
  private isCurrent({ origin, count }: Version, source: Source): boolean {
    if (origin.options !== optionsKey(this.options)) return false;
    if (this.options.replace && !comesFrom(origin, source)) return false;
    const isComplete = count === (origin.count ?? 1);
    if (origin.kind !== "record") return isComplete;
    this.isRefilling ||= !isComplete;
    return !this.isRefilling;
  }

  /** A file is gone only if the walk saw neither it nor a folder around it that was passed over. */
  private findGone(source: Source): void {
    const seen = new Set(source.files.map((file) => file.id));
    const passedOver = new Set(source.skipped.map((skip) => skip.id));
    const isPassedOver = (id: string): boolean =>
      passedOver.has(id) || (id.includes("/") && isPassedOver(id.slice(0, id.lastIndexOf("/"))));
    const strangers = new Map<string, number>();
    for (const [file, versions] of this.catalog.versions) {
      if (!isWithin(file, source.name as string)) continue;
      for (const version of versions) {
        if (!this.owns(source, version.origin)) {
          strangers.set(placeOf(version.origin), (strangers.get(placeOf(version.origin)) ?? 0) + version.count);
        } else if (!seen.has(file) && !isPassedOver(file)) {
          this.outdated.add(version);
          this.hasLeftovers = true;
        }
      }
    }
    for (const [place, count] of strangers) {
      const message = `${counted(count, "document")} under the name ${source.name} came from ${place}, not from ${source.label}`;
      this.report.warn("folder", `${message}; only --replace lets this folder update or prune them.`);
    }
  }
}

export async function sync(
  transaction: Transaction,
  sources: Source[],
  options: IngestOptions,
  onProgress: (done: number, total: number) => void = () => {},
): Promise<Report> {
  const run = new Sync(transaction, sources, options, onProgress);
  await run.run();
  return run.report;
}
