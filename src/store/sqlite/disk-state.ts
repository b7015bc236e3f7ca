// SQLite notices a change to a file by a counter in its header. A file that is copied over it may have the same count,
// so the file system is asked too. That opens no descriptor, whose closing would drop this process's locks.
import { statSync } from "node:fs";

/** A file's times move in steps of the kernel's tick, or of up to two seconds where they have no fraction. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;

export interface DiskState {
  facts: number[];
  /** The last change is so long ago that the next one is sure to alter the facts. */
  settled: boolean;
}

const NO_FILE: DiskState = { facts: [], settled: true };

export function diskStateOf(path: string): DiskState {
  if (path === "") return NO_FILE;
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    const tick = ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS;
    return { facts: [ino, size, mtimeMs, ctimeMs], settled: Math.abs(Date.now() - ctimeMs) > tick };
  } catch {
    // An open file can still be read after it has been moved or deleted.
    return NO_FILE;
  }
}

export function isSameState(a: DiskState, b: DiskState | undefined): boolean {
  return a.facts.length === b?.facts.length && a.facts.every((fact, at) => fact === b.facts[at]);
}
