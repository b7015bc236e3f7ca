import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { ForewordError, fileError } from "../base/errors.js";

/** A folder that may hold other people's files too. */
export class Folder {
  readonly realPath: string;

  /** Creates it if need be. */
  constructor(readonly path: string) {
    if (path === "") throw new ForewordError("BAD_OPTION", "The path of the folder must not be empty.");
    this.realPath = attempt("create the folder", path, () => {
      mkdirSync(path, { recursive: true });
      return realpathSync.native(path);
    });
  }

  names(): string[] {
    return attempt("list", this.path, () => readdirSync(this.path));
  }

  /** Undefined if there is no such file. */
  read(name: string): string | undefined {
    const path = join(this.path, name);
    return existsSync(path) ? attempt("read", path, () => readFileSync(path, "utf8")) : undefined;
  }

  /** A server never sees half a file, and a link of that name is replaced, not followed. */
  write(name: string, content: string | Uint8Array): void {
    const [path, draft] = [join(this.path, name), join(this.path, ".foreword.tmp")];
    try {
      // An interrupted run may have left one.
      rmSync(draft, { force: true });
      writeFileSync(draft, content, { flag: "wx" });
      renameSync(draft, path);
    } catch (error) {
      rmSync(draft, { force: true });
      throw fileError("write", path, error);
    }
  }

  remove(name: string): void {
    const path = join(this.path, name);
    attempt("remove", path, () => rmSync(path));
  }
}

function attempt<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(verb, path, error);
  }
}
