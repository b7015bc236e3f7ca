import { counted, formatNumber } from "../../base/format-number.js";
import { ForewordError, type Index } from "../../index.js";
import { quoteId } from "../../inspect/inspect.js";
import { report, withNotices } from "../print/output.js";
import { withIndex } from "./with-index.js";

interface Flags {
  where?: string[];
  ignoreMissing?: boolean;
  json?: boolean;
}

export async function removeCommand(path: string, ids: string[], { where, ignoreMissing, json }: Flags): Promise<void> {
  if (where && ids.length > 0) throw new ForewordError("BAD_OPTION", "Give either ids or --where, not both.");
  if (!where && ids.length === 0) throw new ForewordError("BAD_OPTION", "Give the ids to remove, or --where.");
  let missing: string[] = [];
  // This runs within the write, so no other process can remove a document after it has been looked for.
  function* checkedIds(index: Index): Generator<string> {
    missing = [...new Set(ids)].filter((id) => !index.has(id));
    if (missing.length === 0 || ignoreMissing) return yield* ids;
    const others = missing.length > 1 ? ` (nor ${formatNumber(missing.length - 1)} more)` : "";
    const outcome = "so nothing was removed; --ignore-missing skips unknown ids";
    throw new ForewordError("NOT_FOUND", `${path} has no document ${quoteId(missing[0])}${others}, ${outcome}.`);
  }
  const removed = await withNotices((onNotice) =>
    withIndex(path, (index) => index.remove(where ? { where, onNotice } : checkedIds(index))),
  );
  await report(json, { removed, missing }, `Removed ${counted(removed, "document")}.`);
}
