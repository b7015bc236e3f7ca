// What one file may cost, and how a reader gives a file up.
import { createContext, Script } from "node:vm";
import { ForewordError } from "../../base/errors.js";
import { isPauseDue, pause } from "../../base/threads.js";
import type { SkipReason } from "../common/summary.js";

const MIB = 2 ** 20;

/** docs/input.md states these. */
export const EXTRACT_LIMITS = {
  fileBytes: 256 * MIB,
  /** These two and the time are shared by a file and all the files inside it. */
  unpackedBytes: 256 * MIB,
  depth: 8,
  /** The PDF reader's whole memory, which holds the file too. */
  pdfMemoryBytes: 512 * MIB,
  messageBytes: 64 * MIB,
  messageLines: 2_000_000,
  cells: 10_000_000,
  milliseconds: 60_000,
};

export const mebibytes = (bytes: number): string => `${bytes / MIB} MiB`;

/** The file is skipped, and the run goes on. The message is a clause, such as "it needs a password". */
export class Unreadable extends Error {
  constructor(
    readonly reason: SkipReason,
    clause: string,
  ) {
    super(clause);
  }
}

export const broken = (clause: string): Unreadable => new Unreadable("broken", clause);
export const pastLimit = (clause: string): Unreadable => new Unreadable("limit", clause);
export const unknownFormat = (): Unreadable => new Unreadable("binary", "it is in no format that Foreword reads");
export const needsPassword = (): Unreadable => new Unreadable("encrypted", "it needs a password");

/** Whatever a parser throws at a file's bytes is that file's fault. Any other error is thrown again. */
export function asUnreadable(error: unknown): Unreadable {
  if (error instanceof Unreadable) return error;
  const { message, code } = error as NodeJS.ErrnoException;
  // A library that is not installed is no fault of the file.
  if (error instanceof ForewordError || /MODULE_NOT_FOUND$/.test(String(code))) throw error;
  return broken(`it is damaged: ${String(message).split("\n")[0].slice(0, 100)}`);
}

export async function blamingFile<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw asUnreadable(error);
  }
}

let caller: { script: Script; context: { step?: () => unknown } } | undefined;

const outOfTime = () => pastLimit(`reading it takes more than ${EXTRACT_LIMITS.milliseconds / 1000} seconds`);

/** The time that the parsers may spend on one file. */
export class TimeLimit {
  private left = EXTRACT_LIMITS.milliseconds;

  get isOver(): boolean {
    return this.left <= 0;
  }

  /** Only a vm timeout can stop a synchronous parser, or WebAssembly, without a second thread. */
  run<T>(step: () => T): T {
    caller ??= { script: new Script("step()"), context: createContext({}) };
    const started = performance.now();
    if (this.isOver) throw outOfTime();
    try {
      caller.context.step = step;
      return caller.script.runInContext(caller.context, { timeout: Math.ceil(this.left) });
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? outOfTime() : error;
    } finally {
      caller.context.step = undefined;
      this.left -= performance.now() - started;
    }
  }

  /** Like `run`, for one of many steps: other work on the event loop may get a turn first. */
  async step<T>(step: () => T): Promise<T> {
    if (isPauseDue()) await pause();
    return this.run(step);
  }

  /** For a step that cannot be stopped, and that its size bounds instead. Its time counts against later steps. */
  async count<T>(step: () => T | Promise<T>): Promise<T> {
    if (isPauseDue()) await pause();
    const started = performance.now();
    if (this.isOver) throw outOfTime();
    try {
      return await step();
    } finally {
      this.left -= performance.now() - started;
    }
  }
}

/** What a file may still cost, together with all the files inside it. */
export class Allowance {
  readonly time = new TimeLimit();
  bytesLeft = EXTRACT_LIMITS.unpackedBytes;

  /** Call it before the bytes are unpacked. */
  spend(bytes: number): void {
    if (bytes > this.bytesLeft) throw unpacksTooLarge();
    this.bytesLeft -= bytes;
  }
}

export const unpacksTooLarge = (): Unreadable =>
  pastLimit(`it unpacks to more than ${mebibytes(EXTRACT_LIMITS.unpackedBytes)}`);
