// From the paths on a command line to sources.
import { realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ForewordError, fileError } from "../errors.js";
import { type Chunks, fileChunks } from "./bytes.js";
import type { IngestOptions } from "./options.js";
import { type Source, settledTime } from "./source.js";

export const STANDARD_INPUT = "-";

/** Knows the index under any name, and the files that SQLite keeps beside it. */
export function indexRecogniser(indexPath: string): (path: string, stats: Stats) => boolean {
  try {
    const own = statSync(indexPath, { throwIfNoEntry: false });
    const real = own ? realpathSync(indexPath) : join(realpathSync(dirname(indexPath)), basename(indexPath));
    const companions = ["-wal", "-shm", "-journal"].map((suffix) => real + suffix);
    return (path, stats) => companions.includes(path) || (stats.ino === own?.ino && stats.dev === own.dev);
  } catch {
    // Opening the index will say what is wrong with its path.
    return () => false;
  }
}

/** Inode numbers are used again as soon as they are free, so one identifies a folder only with its time of birth. */
function inodeOf({ ino, birthtimeMs }: Stats): string | undefined {
  return birthtimeMs > 0 ? `${ino}@${Math.floor(birthtimeMs)}` : undefined;
}

function pipeSource(name: string | undefined, label: string, chunks: () => Chunks): Source {
  return { name, label, isFolder: false, files: [{ id: name ?? "", label, chunks }], skipped: [] };
}

async function findSource(
  path: string,
  options: IngestOptions,
  isIndex: ReturnType<typeof indexRecogniser>,
): Promise<Source> {
  if (path === STANDARD_INPUT) return pipeSource(options.name, "standard input", () => process.stdin);
  const stats = statSync(path);
  if (!stats.isFile() && !stats.isDirectory()) return pipeSource(options.name, path, () => fileChunks(path));

  const root = realpathSync.native(path);
  const name = options.name ?? (basename(resolve(path)) || "root");
  const source = { name, label: path, root, inode: inodeOf(stats), isFolder: stats.isDirectory() };
  if (source.isFolder) {
    const { walk } = await import("./walk.js");
    return { ...source, ...walk({ id: name, label: path, path: Buffer.from(root) }, options, isIndex) };
  }
  if (isIndex(root, stats)) return { ...source, files: [], skipped: [{ id: name, label: path, reason: "index" }] };
  const file = { id: name, label: path, size: stats.size, time: settledTime(stats), chunks: () => fileChunks(path) };
  return { ...source, files: [file], skipped: [] };
}

/** Looks at every input before any is read, so that a mistyped last one costs no time. */
export async function findSources(paths: string[], indexPath: string, options: IngestOptions): Promise<Source[]> {
  if (options.name !== undefined && paths.length > 1) {
    throw new ForewordError("BAD_OPTION", "--name names one input; index the others separately.");
  }
  if (options.name?.split("/").some((part) => /^\.{0,2}$/.test(part))) {
    throw new ForewordError("BAD_OPTION", "--name takes a name such as docs or archive/2020.");
  }
  const isIndex = indexRecogniser(indexPath);
  const sources = new Map<string, Source>();
  for (const path of paths) {
    const source = await findSource(path, options, isIndex).catch((error) => {
      throw fileError("read", path, error);
    });
    sources.set(JSON.stringify([source.name, source.root ?? path]), source);
  }
  return [...sources.values()];
}
