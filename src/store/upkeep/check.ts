import { quoteId } from "../../base/document.js";
import { isIntact } from "../../reader/checksum.js";
import { CHUNK_BYTES, chunkCount, chunkId } from "../../reader/chunks.js";
import { MANIFEST_COPIES, type SegmentEntry, statedFormat } from "../../reader/manifest.js";
import { type Loss, scanCache, scanDocuments } from "../../reader/scan.js";
import { PARTS } from "../../segment/format/header.js";
import { verifySegment } from "../../segment/verify.js";
import { APPLICATION_ID } from "../sqlite/database.js";
import { damageDetail } from "../sqlite/failures.js";
import type { FrozenIndex } from "../sqlite/frozen.js";
import type { IndexFile } from "../sqlite/index-file.js";
import type { Store } from "../store.js";
import type { ProgressListener } from "../write/transaction.js";
import type { CheckReport } from "./reports.js";

const NAMED_DOCUMENTS = 5;

/** Runs `work`, and notes the damage that stops it. */
function attempt(problems: string[], subject: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const detail = damageDetail(error);
    if (detail === undefined) throw error;
    problems.push(`${subject}: ${detail}`);
  }
}

export function checkIndex(store: Store, onProgress?: ProgressListener): CheckReport {
  let problems: string[] = [];
  const frozen = store.file.locked((manifest) => {
    problems = [];
    attempt(problems, "file", () => checkFile(store.file, statedFormat(manifest), problems));
    return store.freeze();
  });
  try {
    const { segments } = frozen.manifest;
    const total = segments.reduce((sum, entry) => sum + entry.documents, 0);
    let done = 0;
    for (const entry of segments) {
      attempt(problems, `segment ${entry.id}`, () => {
        if (checkChunks(frozen, entry, problems))
          verifySegment(frozen.open(entry).segment, () => onProgress?.(++done, total));
        else nameLosses(frozen, entry, problems);
      });
    }
    attempt(problems, "synonyms", () => frozen.synonyms());
    const documents = segments.reduce((sum, entry) => sum - entry.deleted.length, total);
    return { ok: problems.length === 0, documents, problems };
  } finally {
    frozen.close();
  }
}

function checkFile({ db, manifests }: IndexFile, format: number, problems: string[]): void {
  const marks = ["application_id", "user_version"].map((name) => db.pragma(name, { simple: true }));
  if (marks[0] !== APPLICATION_ID || marks[1] !== format) problems.push("file: its header has lost Foreword's marks");
  for (const copy of MANIFEST_COPIES) {
    if (!isIntact(manifests.blob(copy), copy)) problems.push(`manifest: copy ${copy} fails its checksum`);
  }
  const findings = db.prepare("PRAGMA integrity_check(10)").pluck().all() as string[];
  for (const finding of findings)
    if (finding !== "ok") problems.push(`file: SQLite says "${finding.replaceAll("\n", " ")}"`);
}

/** Says whether all are intact. Neighbours with the same fault make one line. */
function checkChunks(frozen: FrozenIndex, entry: SegmentEntry, problems: string[]): boolean {
  const faults = Array.from({ length: chunkCount(entry.length) }, (_, chunk) => {
    const id = chunkId(entry.id, chunk);
    const blob = frozen.chunks.blob(id);
    return blob === undefined ? "missing" : isIntact(blob, id) ? "" : "checksum fails";
  });
  for (let from = 0, to = 1; from < faults.length; from = to++) {
    while (faults[to] === faults[from]) to++;
    if (!faults[from]) continue;
    const chunks = to - from > 1 ? `chunks ${from} to ${to - 1}` : `chunk ${from}`;
    const parts = faults[0] ? "" : ` (${partsIn(frozen, entry, from * CHUNK_BYTES, to * CHUNK_BYTES)})`;
    problems.push(`segment ${entry.id}, ${chunks}${parts}: ${faults[from]}`);
  }
  return faults.every((fault) => !fault);
}

function partsIn(frozen: FrozenIndex, entry: SegmentEntry, from: number, to: number): string {
  const { bounds } = frozen.open(entry).segment.header;
  const parts = PARTS.filter((part) => bounds[part][0] < to && bounds[part][3] > from);
  return parts.map((part) => part.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`)).join(", ");
}

function nameLosses(frozen: FrozenIndex, entry: SegmentEntry, problems: string[]): void {
  const losses: Loss[] = [];
  for (const _ of scanDocuments(frozen.open(entry, scanCache(), true), (loss) => losses.push(loss)));
  if (losses.length === 0) return;
  const ids = losses.flatMap(({ id }) => (id === undefined ? [] : [id])).slice(0, NAMED_DOCUMENTS);
  const named = ids.length > 0 ? `, among them ${ids.map(quoteId).join(", ")}` : "";
  problems.push(`segment ${entry.id}: ${losses.length} of its documents cannot be read${named}`);
}
