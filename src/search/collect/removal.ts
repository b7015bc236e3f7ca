import { ForewordError } from "../../base/errors.js";
import { FILE_FOLDER } from "../../base/file-facts.js";
import { counted } from "../../base/format-number.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { foldKey } from "../../segment/parts/meta/keys.js";
import type { RemoveOptions } from "../options/options.js";
import { type Condition, conditionsOf } from "../values/conditions.js";
import { Key } from "../values/key.js";
import { missingKey } from "../values/notices.js";
import { textOf } from "../values/read-value.js";
import { CountCollector } from "./count.js";
import { type Collector, SearchRun } from "./search-run.js";
import type { SegmentSearch } from "./segment-search.js";

class IdCollector implements Collector {
  readonly makesHits = false;
  readonly ids: string[] = [];

  collect(search: SegmentSearch): void {
    const { documents, length } = search.matches();
    for (let at = 0; at < length; at++) this.ids.push(search.live.segment.ids.of(documents[at]));
  }
}

/**
 * Reads the conditions now, and gives a function that lists the ids which meet them. Slips that would remove far too
 * much are refused: no condition at all, one without a value, and `!=` on a key that no document has.
 */
export function prepareRemoval({ where, onNotice }: RemoveOptions): (snapshot: Snapshot) => string[] {
  const conditions = conditionsOf(where, (key) => {
    throw new ForewordError(
      "BAD_OPTION",
      `The condition on ${JSON.stringify(key)} lacks a value. Nothing was removed.`,
    );
  });
  if (conditions.length === 0) {
    throw new ForewordError("BAD_OPTION", "To remove by conditions, give at least one. Nothing was removed.");
  }
  return (snapshot) => {
    const run = new SearchRun(snapshot, null, { onNotice }, undefined, undefined, conditions);
    const { ids } = run.feed(new IdCollector());
    const slip = conditions.find(({ key }) => new Key(run, key).profile.isEmpty);
    if (slip && ids.length > 0) {
      throw new ForewordError("BAD_OPTION", `${missingKey(snapshot, slip.key)} Nothing was removed.`);
    }
    run.notify?.("folders below", () => foldersLeft(snapshot, conditions, ids.length));
    return ids;
  };
}

/** Whoever removes a folder may have meant those inside it too. */
function foldersLeft(snapshot: Snapshot, conditions: Condition[], removed: number): string | undefined {
  const named = conditions.find(({ key, operator }) => foldKey(key) === FILE_FOLDER && operator === "eq");
  const folder = named?.operands.length === 1 ? textOf(named.operands[0]) : "";
  if (folder === "" || folder.endsWith("/")) return undefined;
  const wider = conditions.map((own) => (own === named ? { ...own, operands: [`${folder}/`] } : own));
  const run = new SearchRun(snapshot, null, { servesAnother: true }, undefined, undefined, wider);
  const left = run.feed(new CountCollector()).count - removed;
  if (left === 0) return undefined;
  const advice = `To remove those too, end the folder with a slash: ${JSON.stringify(`${folder}/`)}.`;
  return `The folders inside ${JSON.stringify(folder)} keep their ${counted(left, "document")}. ${advice}`;
}
