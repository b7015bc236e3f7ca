import { Budget } from "../../base/budget.js";
import { isPlainObject } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { FILE_FOLDER } from "../../base/file-facts.js";
import { counted } from "../../base/format-number.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { foldKey } from "../../segment/parts/meta/keys.js";
import { checkMatchOptions, type RemoveOptions } from "../options/options.js";
import { KeyReader } from "../values/key.js";
import { missingKey, notifying } from "../values/notices.js";
import { textOf } from "../values/parse.js";
import { type Condition, type Equality, keyConditionsOf } from "../where/condition.js";
import { MOST_DEPTH, parseWhere } from "../where/parse-where.js";
import { everyDocument } from "./every-document.js";
import { Filter, keysReadBy } from "./filter.js";

const HOW_TO_BE_EXACT =
  ' To be exact, name or rule out values with {"KEY":{"exactly":["VALUE"]}} and "not", or remove by id.';

/**
 * Copies the conditions now, and gives a function that lists the ids which meet them. It throws if a condition is empty,
 * or if a guess would decide about any document.
 */
export function prepareRemoval({ where, onNotice }: RemoveOptions): (snapshot: Snapshot) => string[] {
  checkMatchOptions({ onNotice });
  const copied = copyOf(where, new Map());
  return (snapshot) => {
    const reader = new KeyReader(snapshot, new Budget(), notifying(onNotice));
    const conditions = parseOrRefuse(reader, copied);
    // What bears on a removal is an error, so a notice about a key would add nothing.
    const silent = new KeyReader(snapshot, reader.budget);
    const ids = idsMeeting(silent, conditions, true);
    const named = conditions.flatMap((condition) => [...keyConditionsOf(condition)]);
    const missing = named.find((own) => keysReadBy(silent, own).every(({ profile }) => profile.isEmpty));
    if (missing && ids.length > 0) throw refusal(missingKey(snapshot, missing.key));
    if (missing) reader.key(missing.key).tellIfMissing();
    reader.notify?.("folders below", () => foldersLeft(silent, conditions, ids.length));
    return ids;
  };
}

function copyOf(value: unknown, copies: Map<unknown, unknown>, depth = 0): unknown {
  // The parser refuses what lies deeper. A level of `or` is an object and a list.
  if (depth > 3 * MOST_DEPTH) return value;
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set(value);
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? new Array(value.length) : Object.create(null);
  copies.set(value, copy);
  for (const [key, own] of Object.entries(value)) copy[key] = copyOf(own, copies, depth + 1);
  return copy;
}

function parseOrRefuse(reader: KeyReader, where: unknown): Condition[] {
  try {
    const conditions = parseWhere(reader, where, "removal");
    if (conditions.length > 0) return conditions;
  } catch (error) {
    throw error instanceof ForewordError && error.code === "BAD_OPTION" ? refusal(error.message) : error;
  }
  throw refusal("To remove by conditions, give at least one.");
}

function idsMeeting(reader: KeyReader, conditions: Condition[], mustBeSure: boolean): string[] {
  const filter = new Filter(reader, conditions, mustBeSure);
  return reader.snapshot.segments.flatMap((live) => {
    const all = everyDocument(live);
    const doubt = mustBeSure ? filter.doubtAbout(live, all) : undefined;
    if (doubt) throw refusal(doubt, HOW_TO_BE_EXACT);
    const { documents, length } = filter.narrow(live, all);
    return Array.from(documents.subarray(0, length), (document) => live.segment.ids.of(document));
  });
}

function refusal(cause: string, advice = ""): ForewordError {
  return new ForewordError("BAD_OPTION", `${cause} Nothing was removed.${advice}`);
}

/** Whoever removes a folder may have meant those inside it too. */
function foldersLeft(reader: KeyReader, conditions: Condition[], removed: number): string | undefined {
  const named = conditions.find((own): own is Equality => own.kind === "eq" && foldKey(own.key) === FILE_FOLDER);
  const folder = named?.operands.length === 1 ? textOf(named.operands[0]) : "";
  if (folder === "" || folder.endsWith("/")) return undefined;
  const wider = conditions.map((own) => (own === named ? { ...named, operands: [`${folder}/`] } : own));
  const left = idsMeeting(reader, wider, false).length - removed;
  if (left === 0) return undefined;
  const advice = `To remove those too, end the folder with a slash: ${JSON.stringify(`${folder}/`)}.`;
  return `The folders inside ${JSON.stringify(folder)} keep their ${counted(left, "document")}. ${advice}`;
}
