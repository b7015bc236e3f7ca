// Writing one whole output, for measure, compress and decompress. A file appears complete or not at all.
import { randomBytes } from "node:crypto";
import {
  accessSync,
  constants,
  linkSync,
  lstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { ForewordError, fileError } from "../../base/errors.js";
import { write } from "../print/output.js";
import { STANDARD } from "./compress-input.js";

export const EXTENSION = ".fwz";

export interface OutputOptions {
  output?: string;
  force?: boolean;
}

const statOf = (path: string) => statSync(path, { throwIfNoEntry: false });

function exists(path: string): ForewordError {
  return new ForewordError("CONFLICT", `${path} already exists; use --force to overwrite it.`);
}

export class Output {
  /** A pipe or a device, such as /dev/null, is written to and never replaced. */
  private readonly isStream: boolean = false;
  /** Where a link leads, so that the link survives. */
  private readonly target: string;
  private readonly mode: number = 0o666;

  /** Refuses at once what would be refused after the work. */
  constructor(
    private readonly path: string,
    inputs: string[],
    private readonly force = false,
  ) {
    this.target = path;
    if (path === STANDARD) return;
    if (path === "") throw new ForewordError("BAD_OPTION", "The name of the output file is empty.");
    try {
      const present = statOf(path);
      if (present?.isDirectory()) throw new ForewordError("IO", `Cannot write ${path}: it is a folder.`);
      this.isStream = present !== undefined && (present.isCharacterDevice() || present.isFIFO() || present.isSocket());
      if (this.isStream) return;
      if (present && !present.isFile()) throw new ForewordError("IO", `Cannot write ${path}: it is a disk.`);
      const sources = inputs.filter((input) => input !== STANDARD).map(statOf);
      if (present && sources.some((source) => source?.ino === present.ino && source.dev === present.dev)) {
        throw new ForewordError("CONFLICT", `Cannot write ${path}: it is also the input.`);
      }
      if (!force && lstatSync(path, { throwIfNoEntry: false })) throw exists(path);
      if (present) this.target = realpathSync(path);
      accessSync(dirname(this.target), constants.W_OK);
      // Those who may not read the input, or the file replaced, may not read the output.
      for (const stats of [...sources, present]) if (stats?.isFile()) this.mode &= stats.mode | 0o600;
    } catch (error) {
      throw fileError("write", path, error);
    }
  }

  async write(data: Uint8Array | string): Promise<void> {
    if (this.path === STANDARD) return write(data);
    try {
      if (this.isStream) writeFileSync(this.path, data);
      else this.replace(data);
    } catch (error) {
      throw fileError("write", this.path, error);
    }
  }

  private replace(data: Uint8Array | string): void {
    const draft = join(dirname(this.target), `.foreword-${randomBytes(6).toString("hex")}`);
    try {
      writeFileSync(draft, data, { flag: "wx", mode: this.mode, flush: true });
      if (this.force || !this.link(draft)) renameSync(draft, this.target);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Unlike a rename, a link fails if the name was taken meanwhile. Returns false on a file system without links. */
  private link(draft: string): boolean {
    try {
      linkSync(draft, this.target);
      return true;
    } catch {
      if (lstatSync(this.target, { throwIfNoEntry: false })) throw exists(this.path);
      return false;
    }
  }
}
