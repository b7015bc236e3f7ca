// What the index holds from earlier runs, gathered from its documents' origins.
import type { Transaction } from "../../store/write/transaction.js";
import { asOrigin, type Origin } from "../origin/origin.js";
import type { Root } from "../walk/root.js";

/** The documents that remain of one reading of one file. */
export interface Version {
  file: string;
  revision: number;
  count: number;
  /** That of the file's last document, with the stamp, unless that document is gone. */
  origin: Origin;
}

const PIPE_ID = /^stdin(?:-([1-9]\d{0,8}))?(?:[#:]\d+)?$/;

const topOf = (id: string) => id.split("/", 1)[0];

/** The same place, or the same folder in a new place. */
export function comesFrom(origin: Origin, root: Root): boolean {
  return origin.root === root.path || (origin.inode !== undefined && origin.inode === root.inode);
}

/** Whether a document's id was made from its file's, and was not a record's own. */
export function isNamedAfter(id: string, file: string): boolean {
  return id.startsWith(file) && /^([#:]\d+)?$/.test(id.slice(file.length));
}

export class Catalog {
  /** How many documents the index held. */
  readonly documentCount: number = 0;
  /** By the file's id; only for files whose ids begin like those of the roots. */
  readonly versions = new Map<string, Version[]>();
  /** By the document's id: those that a root could replace merely because it shares a name with theirs. */
  readonly namesakes = new Map<string, Origin>();
  private pipes = 0;

  constructor(
    private readonly transaction: Transaction,
    roots: Root[],
  ) {
    const byTop = new Map<string, Root[]>();
    for (const root of roots) {
      if (root.name !== undefined) byTop.set(topOf(root.name), [...(byTop.get(topOf(root.name)) ?? []), root]);
    }
    for (const { id, origin: stored } of transaction.origins()) {
      this.documentCount++;
      const pipe = id.startsWith("stdin") && PIPE_ID.exec(id);
      if (pipe) this.pipes = Math.max(this.pipes, Number(pipe[1] ?? 1));
      const origin = asOrigin(stored);
      const rivals = origin && byTop.get(topOf(origin.file ?? id));
      if (!rivals) continue;
      const version = this.find(id, origin) ?? this.begin(id, origin);
      version.count++;
      if (origin.hash !== undefined) version.origin = origin;
      // A record file that is named as an input replaces known ids, as adding does.
      const endangers = (root: Root) => !comesFrom(origin, root) && (root.isFolder || isNamedAfter(id, version.file));
      if (rivals.some(endangers)) this.namesakes.set(id, origin);
    }
  }

  /** A name for a pipe that no document has yet, so that one note never replaces another. */
  nextPipeName(): string {
    return ++this.pipes === 1 ? "stdin" : `stdin-${this.pipes}`;
  }

  /** The ids that these versions had when the transaction began. */
  *idsOf(versions: Set<Version>): Generator<string> {
    if (versions.size === 0) return;
    for (const { id, origin } of this.transaction.origins()) {
      const version = origin && this.find(id, asOrigin(origin) as Origin);
      if (version && versions.has(version)) yield id;
    }
  }

  find(id: string, { file = id, root, revision = 0 }: Origin): Version | undefined {
    return this.versions.get(file)?.find((version) => version.origin.root === root && version.revision === revision);
  }

  private begin(id: string, origin: Origin): Version {
    const version = { file: origin.file ?? id, revision: origin.revision ?? 0, count: 0, origin };
    this.versions.set(version.file, [...(this.versions.get(version.file) ?? []), version]);
    return version;
  }
}
