// What one file may cost, and how a reader gives a file up.
import { createContext, Script } from "node:vm";
import { ForewordError } from "../../base/errors.js";
import { isPauseDue, pause } from "../../base/threads.js";
import type { SkipReason } from "../common/summary.js";

const MIB = 2 ** 20;

/** docs/input.md states these. */
export const EXTRACT_LIMITS = {
  fileBytes: 256 * MIB,
  unpackedBytes: 256 * MIB,
  /** The PDF reader's whole memory, which holds the file too. */
  pdfMemoryBytes: 512 * MIB,
  messageBytes: 64 * MIB,
  messageLines: 2_000_000,
  cells: 10_000_000,
  milliseconds: 60_000,
};

export const mebibytes = (bytes: number) => `${bytes / MIB} MiB`;

/** The file is skipped, and the run goes on. The message is a clause, such as "it needs a password". */
export class Unreadable extends Error {
  constructor(
    readonly reason: SkipReason,
    clause: string,
  ) {
    super(clause);
  }
}

export const broken = (clause: string) => new Unreadable("broken", clause);
export const pastLimit = (clause: string) => new Unreadable("limit", clause);

/** Whatever a parser throws at a file's bytes is that file's fault. */
export async function blamingFile<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Unreadable || error instanceof ForewordError) throw error;
    const { message, code } = error as NodeJS.ErrnoException;
    // A library that is not installed is no fault of the file.
    if (/MODULE_NOT_FOUND$/.test(String(code))) throw error;
    throw broken(`it is damaged: ${String(message).split("\n")[0].slice(0, 100)}`);
  }
}

let caller: { script: Script; context: { step?: () => unknown } } | undefined;

/** The time that the parsers may spend on one file. */
export class TimeLimit {
  private left = EXTRACT_LIMITS.milliseconds;

  /** Only a vm timeout can stop a synchronous parser, or WebAssembly, without a second thread. */
  run<T>(step: () => T): T {
    caller ??= { script: new Script("step()"), context: createContext({}) };
    const started = performance.now();
    const exceeded = () => pastLimit(`reading it takes more than ${EXTRACT_LIMITS.milliseconds / 1000} seconds`);
    if (this.left <= 0) throw exceeded();
    try {
      caller.context.step = step;
      return caller.script.runInContext(caller.context, { timeout: Math.ceil(this.left) });
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? exceeded() : error;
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
}
