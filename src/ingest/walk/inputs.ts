// From the paths on a command line to roots.
import { realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileError } from "../../base/errors.js";
import { type Chunks, fileChunks } from "../common/bytes.js";
import type { AddFilesOptions } from "../common/options.js";
import { fileOnDisk, type Root } from "./root.js";

export const STANDARD_INPUT = "-";

/** Knows the index under any name, and the files that SQLite keeps beside it. */
export function indexRecogniser(indexPath: string): (path: string, stats?: Stats) => boolean {
  try {
    const own = statSync(indexPath);
    const real = realpathSync.native(indexPath);
    const companions = ["", "-wal", "-shm", "-journal"].map((suffix) => real + suffix);
    return (path, stats) => companions.includes(path) || (stats?.ino === own.ino && stats.dev === own.dev);
  } catch {
    // An index in memory has no file.
    return () => false;
  }
}

/** Inode numbers are used again as soon as they are free, so one identifies a folder only with its time of birth. */
function inodeOf({ ino, birthtimeMs }: Stats): string | undefined {
  return birthtimeMs > 0 ? `${ino}@${Math.floor(birthtimeMs)}` : undefined;
}

function pipeRoot(name: string | undefined, label: string, chunks: () => Chunks): Root {
  return { name, label, isFolder: false, files: [{ id: name ?? "", label, chunks }], skipped: [] };
}

async function findRoot(
  path: string,
  options: AddFilesOptions,
  isIndex: ReturnType<typeof indexRecogniser>,
): Promise<Root> {
  if (path === STANDARD_INPUT) return pipeRoot(options.name, "standard input", () => process.stdin);
  const stats = statSync(path);
  if (!stats.isFile() && !stats.isDirectory()) return pipeRoot(options.name, path, () => fileChunks(path));

  const real = realpathSync.native(path);
  const name = options.name ?? (basename(resolve(path)) || "root");
  const root = { name, label: path, path: real, inode: inodeOf(stats), isFolder: stats.isDirectory() };
  if (root.isFolder) {
    const { walk } = await import("./walk.js");
    return { ...root, ...(await walk({ id: name, label: path, path: Buffer.from(real) }, options, isIndex)) };
  }
  if (isIndex(real, stats)) return { ...root, files: [], skipped: [{ id: name, label: path, reason: "index" }] };
  // Editors save by replacing the file, so it is its folder that is watched.
  options.onFolder?.(dirname(real), (changed) => changed === basename(real));
  return { ...root, files: [fileOnDisk(name, path, path, stats)], skipped: [] };
}

/** Looks at every input before any is read, so that a mistyped last one costs no time. */
export async function findRoots(paths: string[], indexPath: string, options: AddFilesOptions): Promise<Root[]> {
  const isIndex = indexRecogniser(indexPath);
  const roots = new Map<string, Root>();
  for (const path of paths) {
    const root = await findRoot(path, options, isIndex).catch((error) => {
      throw fileError("read", path, error);
    });
    roots.set(JSON.stringify([root.name, root.path ?? path]), root);
  }
  return [...roots.values()];
}
