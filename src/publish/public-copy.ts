import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Metadata, StoredDocument } from "../base/document.js";
import { ForewordError } from "../base/errors.js";
import { urlOf } from "../base/links.js";
import { exportDocuments } from "../store/export/export.js";
import { Store } from "../store/store.js";
import { publicOrigin } from "./public-origin.js";

/** An index is rebuilt before its size is known, unless it is this many times too large to begin with. */
const HOPELESS = 1.5;

export interface PublicCopy {
  bytes: Uint8Array;
  documents: number;
  /** The documents that have no URL to link to. */
  unlinked: number;
}

export interface CopyOptions {
  /** The real path of the folder that is being published. */
  folder: string;
  mostBytes: number;
  onProgress?(done: number, total: number): void;
}

/** A new index of the live documents and the synonyms. Removed text, notes and free pages have no way into it. */
export async function publicCopy(source: Store, { folder, mostBytes, onProgress }: CopyOptions): Promise<PublicCopy> {
  const refuseAbove = (limit: number, bytes: number): void => {
    if (bytes <= limit) return;
    const sizes = `${Math.ceil(bytes / 2 ** 20)} MiB, and at most ${mostBytes / 2 ** 20} MiB can be published`;
    throw new ForewordError(
      "LIMIT",
      `${source.path} has ${sizes}: each visitor loads all of it. Try "foreword serve".`,
    );
  };
  const { segments, synonyms, documentCount } = source.read((snapshot) => snapshot);
  const liveBytes = segments.map(
    ({ segment: { header }, documentCount: live }) => (header.bytes * live) / header.documents,
  );
  refuseAbove(
    HOPELESS * mostBytes,
    liveBytes.reduce((sum, bytes) => sum + bytes, 0),
  );

  const counts = { documents: 0, unlinked: 0 };
  function* publicDocuments(): Generator<StoredDocument> {
    let [last, origin]: (Metadata | undefined)[] = [];
    for (const document of exportDocuments(source)) {
      // Neighbours that share an origin go on sharing it.
      if (document.origin !== last) origin = document.origin && publicOrigin(document.origin, folder);
      last = document.origin;
      const copy = { ...document, origin };
      if (urlOf(copy) === undefined) counts.unlinked++;
      counts.documents++;
      onProgress?.(counts.documents, documentCount);
      yield copy;
    }
  }

  const scratch = mkdtempSync(join(tmpdir(), "foreword-"));
  const path = join(scratch, "public.db");
  let target: Store | undefined;
  try {
    target = Store.open(path, { create: true, language: source.language, fields: source.fields.weights });
    await target.write(async (transaction) => {
      await transaction.addAll(publicDocuments());
      transaction.setSynonyms(synonyms);
    });
    refuseAbove(mostBytes, statSync(path).size);
    return { bytes: readFileSync(path), ...counts };
  } finally {
    target?.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
