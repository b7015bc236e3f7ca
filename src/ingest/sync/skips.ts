// Which faults only cost a file its place in the index, and when skipping becomes an error.

import { ForewordError } from "../../base/errors.js";
import { counted } from "../../base/format-number.js";
import { DamagedGzip } from "../common/bytes.js";
import type { SkippedFile } from "../common/summary.js";
import { pastLimit, Unreadable } from "../extract/limits.js";
import type { Root } from "../walk/root.js";

const CAUSES_SHOWN = 5;

/** Some faults are errors in a file that the user asked for by name, but not in one that lies about in a folder. */
export function asSkip(error: ForewordError, root: Root, label: string): Unreadable | undefined {
  if (root.isFolder && error.code === "LIMIT") {
    return pastLimit(error.message.replace(`${label} `, "it ").replace(`${label}, `, "").replace(/\.$/, ""));
  }
  const isUnreadable =
    error instanceof DamagedGzip ? root.isFolder : root.path !== undefined && /^(IO|NOT_FOUND)$/.test(error.code);
  const cause = error.message.replace(`Cannot read ${label}: `, "").replace(/\.$/, "");
  return isUnreadable ? new Unreadable("unreadable", cause) : undefined;
}

function explain({ path, reason, cause }: SkippedFile): string {
  const plain = reason === "index" ? "it is the index itself" : "it is binary, in no format that Foreword reads";
  return `${path}: ${cause ?? plain}`;
}

/** A folder may well hold nothing to index, but whoever names files expects them to be read. */
export function refuseIfNothingIsReadable(roots: Root[], skipped: SkippedFile[]): void {
  if (skipped.length === 0 || skipped.length < roots.length || roots.some((root) => root.isFolder)) return;
  if (skipped.some(({ reason }) => reason === "noindex")) return;
  const causes = skipped.slice(0, CAUSES_SHOWN).map(explain);
  if (skipped.length > CAUSES_SHOWN) causes.push(`and ${counted(skipped.length - CAUSES_SHOWN, "more file")}`);
  const areAll = (reason: string) => skipped.every((skip) => skip.reason === reason);
  const code = areAll("limit") ? "LIMIT" : areAll("unreadable") ? "IO" : "BAD_INPUT";
  throw new ForewordError(code, `Cannot index ${causes.join("; ")}.`);
}
