import { counted, formatNumber } from "../../base/format-number.js";
import { ForewordError, Index } from "../../index.js";
import { asOrigin, extractedFrom, isExactCopy } from "../../ingest/origin/origin.js";
import { jsonLinesOf, quoteId, type StoredDocument, storedDocumentsOf } from "../../inspect/inspect.js";
import { tell, toJson, write, writeLines } from "../print/output.js";
import { type Progress, withProgress } from "../print/progress.js";

const NAMES_SHOWN = 20;

interface ExportOptions {
  dir?: string;
  force?: boolean;
  salvage?: boolean;
}

function* asJsonLines(documents: Iterable<StoredDocument>): Generator<string> {
  for (const { id, title, text, meta } of documents) yield toJson({ id, title, text, meta });
}

function* showingProgress<T>(items: Iterable<T>, total: number, progress: Progress): Generator<T> {
  let done = 0;
  for (const item of items) {
    if (++done % 16 === 0) progress.update(done, total);
    yield item;
  }
}

async function writeQuickly(index: Index, progress: Progress): Promise<void> {
  const total = index.size;
  let done = 0;
  for await (const { documents, pieces } of jsonLinesOf(index)) {
    for (const piece of pieces) await write(piece);
    done += documents;
    progress.update(done, total);
  }
}

/** Returns how many documents had something in their way. */
async function writeFiles(
  documents: Iterable<StoredDocument>,
  db: string,
  dir: string,
  force: boolean,
  warn: (message: string) => void,
): Promise<number> {
  const { Restorer } = await import("../../ingest/origin/restore.js");
  const restorer = new Restorer(dir, db, force);
  const counts = { written: 0, present: 0, blocked: 0 };
  let [renamed, trimmed, extracts] = [0, 0, 0];
  for (const document of documents) {
    const restored = await restorer.restore(document);
    const { outcome, path } = restored;
    counts[outcome]++;
    if (outcome === "blocked") {
      if (counts.blocked <= NAMES_SHOWN) warn(`Did not write ${quoteId(document.id)}: ${path} already exists.`);
      continue;
    }
    if (restored.renamed && ++renamed <= NAMES_SHOWN) warn(`${quoteId(document.id)} is in ${path}.`);
    const origin = asOrigin(document.origin);
    if (extractedFrom(origin)) extracts++;
    if ((document.title || document.meta) && !isExactCopy(origin)) trimmed++;
  }
  if (renamed > NAMES_SHOWN) warn(`In all, ${counted(renamed, "file")} could not be named exactly by their ids.`);
  if (extracts > 0) {
    const what = `${counted(extracts, "document")} from PDF, office, mail, HTML or similar files`;
    warn(`The index has only the text of ${what}, not the originals, so .txt was added to their names.`);
  }
  if (trimmed > 0)
    warn(`Files hold only text: export without --dir for the title or metadata of ${counted(trimmed, "document")}.`);
  const present = counts.present > 0 ? `; ${formatNumber(counts.present)} already there` : "";
  warn(`Wrote ${counted(counts.written, "file")} to ${dir}${present}.`);
  return counts.blocked;
}

export async function exportCommand(db: string, { dir, force = false, salvage = false }: ExportOptions): Promise<void> {
  if (force && dir === undefined) throw new ForewordError("BAD_OPTION", "--force only has a meaning with --dir.");
  if (dir === "") throw new ForewordError("BAD_OPTION", "--dir needs a folder.");
  const index = Index.open(db, { salvage });
  let [lost, losses, blocked] = [0, 0, 0];
  try {
    await withProgress("Exporting", async (progress) => {
      const warn = (message: string) => {
        progress.clear();
        tell(message);
      };
      const onLost = ({ count, id, cause }: { count: number; id?: string; cause: string }) => {
        lost += count;
        // A log gets every lost id; a terminal only the first few.
        if (++losses > NAMES_SHOWN && process.stderr.isTTY) return;
        const what =
          id !== undefined ? quoteId(id) : count > 0 ? counted(count, "document") : "an unknown number of documents";
        warn(`Lost ${what}: ${cause.replace(/\.$/, "")}.`);
      };
      if (dir === undefined && !salvage && !process.stdout.isTTY) return writeQuickly(index, progress);
      const all = storedDocumentsOf(index, salvage ? onLost : undefined);
      // A bar would be drawn over documents that are printed to the terminal.
      const documents = dir === undefined && process.stdout.isTTY ? all : showingProgress(all, index.size, progress);
      if (dir === undefined) await writeLines(asJsonLines(documents));
      else blocked = await writeFiles(documents, db, dir, force, warn);
    });
  } finally {
    index.close();
  }
  if (losses > 0)
    tell(`${db} is damaged: ${lost > 0 ? counted(lost, "document") : "some documents"} could not be recovered.`);
  if (blocked > 0) {
    const advice = force ? "folders, links to folders and the index are never replaced" : "--force overwrites files";
    throw new ForewordError(
      "CONFLICT",
      `Left out ${counted(blocked, "document")} rather than overwrite what is in ${dir}; ${advice}.`,
    );
  }
}
