// Reading one whole input, for measure, compress and decompress.
import { createReadStream, readFileSync, statSync } from "node:fs";
import { ForewordError, fileError } from "../../base/errors.js";
import type { CoderName, CoderSettings } from "../../tools/coders/common/coder.js";
import { parametersOf } from "../../tools/coders/registry.js";

/** In place of a path: standard input, or standard output. */
export const STANDARD = "-";

export const inputName = (path: string): string => (path === STANDARD ? "standard input" : path);

function tooLarge(path: string, limit: number): ForewordError {
  return new ForewordError("LIMIT", `Cannot read ${inputName(path)}: it is over the limit of ${limit / 2 ** 20} MiB.`);
}

/** Throws what can be known without reading. Returns whether the input is a plain file of known size. */
export function checkInput(path: string, limit: number): boolean {
  if (path === STANDARD) {
    if (process.stdin.isTTY) throw new ForewordError("BAD_OPTION", "Name a file, or pipe one into standard input.");
    return false;
  }
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new ForewordError("BAD_INPUT", `Cannot read ${path}: it is a folder.`);
    if (stats.size > limit) throw tooLarge(path, limit);
    return stats.isFile() && stats.size > 0;
  } catch (error) {
    throw fileError("read", path, error);
  }
}

export async function readInput(path: string, limit: number): Promise<Buffer> {
  try {
    if (checkInput(path, limit)) return readFileSync(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === STANDARD ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > limit) throw tooLarge(path, limit);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError("read", inputName(path), error);
  }
}

/** Runs work that knows only bytes, and puts the input's name into its errors. */
export function naming<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ForewordError)) throw error;
    const cause = error.message[0].toLowerCase() + error.message.slice(1);
    throw new ForewordError(error.code, `Cannot ${verb} ${inputName(path)}: ${cause}`, { cause: error });
  }
}

const FLAGS: Record<keyof CoderSettings, string> = {
  blockSize: "--block-size",
  window: "--window",
  parts: "--parts",
  remember: "--remember",
  decoder: "--decoder",
  tableBits: "--table-bits",
};

/** A setting that none of the coders reads is a slip, and ignoring it would mislead. */
export function checkSettingsApply(coders: CoderName[], given: Partial<Record<keyof CoderSettings, unknown>>): void {
  const read = coders.flatMap((coder) => (coder === "static" ? ["decoder", "tableBits"] : parametersOf(coder)));
  for (const setting of Object.keys(FLAGS) as (keyof CoderSettings)[]) {
    if (given[setting] === undefined || read.includes(setting)) continue;
    throw new ForewordError("BAD_OPTION", `${FLAGS[setting]} does not apply to any coder that --coder chooses.`);
  }
}
