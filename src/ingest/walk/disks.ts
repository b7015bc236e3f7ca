// Notices a mounted or linked folder that has become an empty one, as when its disk is taken away.
import { type Dirent, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

/** Which file or folder a path leads to, and with `andVersion`, which version of a file. */
export function stateOf(path: string, andVersion = false): string {
  try {
    const stats = statSync(path);
    const version = andVersion && stats.isFile() ? [stats.size, stats.mtimeMs, stats.ctimeMs] : [];
    return [stats.dev, stats.ino, stats.birthtimeMs, ...version].join(" ");
  } catch {
    return "missing";
  }
}

export function entriesOf(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch {
    // The walk reports a folder that cannot be read.
    return [];
  }
}

function holdsFiles(path: string): boolean {
  const shown = entriesOf(path).filter(({ name }) => !name.startsWith("."));
  return shown.some((entry) => !entry.isDirectory()) || shown.some(({ name }) => holdsFiles(join(path, name)));
}

export class Disks {
  /** By path, the state of each such folder while it holds files. */
  private readonly known = new Map<string, string>();

  /** Call it for each folder of each run. `isLinked` says that the walk came to it by a link. */
  isAway(path: string, isLinked: boolean): boolean {
    const known = this.known.get(path);
    if (known === undefined && !isLinked && statSync(path).dev === statSync(dirname(path)).dev) return false;
    const state = stateOf(path);
    if (holdsFiles(path)) this.known.set(path, state);
    else if (known !== undefined && known !== state) return true;
    else this.known.delete(path);
    return false;
  }
}
