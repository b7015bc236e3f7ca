/** What went wrong, for programs. Codes keep their meaning from release to release; messages may change. */
export type ErrorCode =
  /** A file or a document does not exist. */
  | "NOT_FOUND"
  /** The file is not a Foreword index, or not a Foreword compressed file. */
  | "WRONG_FORMAT"
  /** The file was written by a later version of Foreword. */
  | "NEWER_FORMAT"
  /** Stored bytes fail their checksum or contradict each other. */
  | "DAMAGED"
  /** An option or argument makes no sense. */
  | "BAD_OPTION"
  /** A document, record or input file cannot be used. */
  | "BAD_INPUT"
  /** A documented limit is exceeded. */
  | "LIMIT"
  /** Going on would overwrite or replace something unasked. */
  | "CONFLICT"
  /** Another writer holds the index, or a port is taken. */
  | "BUSY"
  /** The index cannot be written to. */
  | "READ_ONLY"
  /** The index has been closed. */
  | "CLOSED"
  /** The operating system refused a read or a write, as on a full disk. */
  | "IO"
  /** A query ran past its `timeoutMs`, or its `signal` was aborted. */
  | "TIMEOUT";

/** The one class of error that Foreword throws. Its message is a sentence fit to show a user. */
export class ForewordError extends Error {
  override readonly name = "ForewordError";

  constructor(
    /** What went wrong, for programs. */
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** For decoders, which know what is wrong but not in which file: `detail` is a clause such as "a code is cut short". */
export function damaged(detail: string): ForewordError {
  return new ForewordError("DAMAGED", detail);
}

export function isDamage(error: unknown): error is ForewordError {
  return error instanceof ForewordError && error.code === "DAMAGED";
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  ENOSPC: "the disk is full",
  EFBIG: "the file would be too large",
  EROFS: "the file system is read-only",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** Turns an error from node:fs into a sentence: "Cannot read notes.txt: permission denied." */
export function fileError(verb: string, path: string, error: unknown): ForewordError {
  if (error instanceof ForewordError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  const sentence = `Cannot ${verb} ${path}: ${SYSTEM_CAUSES[code] ?? message}.`;
  return new ForewordError(code === "ENOENT" ? "NOT_FOUND" : "IO", sentence, { cause: error });
}
