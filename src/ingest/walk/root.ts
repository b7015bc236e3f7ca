// A folder, file or pipe that was given as an input, as it was found on the disk, before anything is read.
import type { PathLike, Stats } from "node:fs";
import { type Chunks, Content, fileChunks } from "../common/bytes.js";
import type { SkipReason } from "../common/summary.js";

export interface Skip {
  id: string;
  label: string;
  reason: SkipReason;
  lastingId?: string;
}

export interface FoundFile {
  id: string;
  /** The path as the user would write it. */
  label: string;
  /** Undefined for a pipe. */
  size?: number;
  time?: number;
  fileInode?: number;
  /** In whole seconds. */
  modified?: number;
  /** For a message in a Maildir: an id that stays the same when a mail program renames the file. */
  lastingId?: string;
  chunks(): Chunks;
}

export interface Root {
  /** What the ids of its files begin with. Undefined for a pipe that was given no name. */
  name: string | undefined;
  label: string;
  isFolder: boolean;
  /** The real path; undefined for a pipe. */
  path?: string;
  inode?: string;
  files: FoundFile[];
  skipped: Skip[];
}

/**
 * A time that changes whenever the file does. The change time catches what restores the modification time.
 * Undefined for a file so fresh that another write could still fall in the same tick of the file system's clock.
 */
export function settledTime(
  { mtimeMs, ctimeMs }: Pick<Stats, "mtimeMs" | "ctimeMs">,
  now = Date.now(),
): number | undefined {
  const time = Math.floor(Math.max(mtimeMs, ctimeMs));
  // FAT counts in steps of two seconds; others follow the kernel's timer.
  const tick = mtimeMs % 1000 === 0 ? 2000 : 20;
  return time + tick < now ? time : undefined;
}

export function fileOnDisk(id: string, label: string, path: PathLike, stats: Stats): FoundFile {
  const modified = Math.floor(stats.mtimeMs / 1000);
  return {
    id,
    label,
    size: stats.size,
    time: settledTime(stats),
    fileInode: stats.ino,
    modified,
    chunks: () => fileChunks(path, label),
  };
}

/** What tells one version of a file from another. */
export interface FileState {
  size?: number;
  time?: number;
  fileInode?: number;
  hash?: string;
}

/** By path, what the last hash of a file showed, so that a watcher does not read it again on every run. */
const hashed = new Map<string, FileState>();

function vouchesFor({ size, time, fileInode }: FileState, file: FoundFile): boolean {
  return file.time !== undefined && time === file.time && size === file.size && fileInode === file.fileInode;
}

/**
 * Size, time and inode vouch for a file if `state` was taken from the same input; otherwise its content must. Without
 * the inode they would not: renaming a folder puts other files at the same paths, and leaves their times alone.
 */
export async function isUnchanged(state: FileState, file: FoundFile, isSameInput = true): Promise<boolean> {
  if (state.hash === undefined || file.size === undefined || state.size !== file.size) return false;
  if (isSameInput && vouchesFor(state, file)) return true;
  const known = hashed.get(file.label);
  if (known && vouchesFor(known, file)) return state.hash === known.hash;
  try {
    const hash = await (await Content.open(file.chunks(), file.label)).fingerprint();
    hashed.set(file.label, { size: file.size, time: file.time, fileInode: file.fileInode, hash });
    return state.hash === hash;
  } catch {
    // Reading it in earnest will report this.
    return false;
  }
}

export function isWithin(id: string, name: string): boolean {
  return id === name || id.startsWith(`${name}/`);
}
