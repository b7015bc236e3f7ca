import { realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { counted } from "../../base/format-number.js";
import { publish } from "../../publish/publish.js";
import { report, tell } from "../print/output.js";
import { withProgress } from "../print/progress.js";
import { withIndex } from "./with-index.js";

interface Flags {
  title?: string;
  facet?: string[];
  json?: boolean;
}

export async function publishCommand(path: string, folder: string, { title, facet, json }: Flags): Promise<void> {
  const summary = await withIndex(path, (index) =>
    withProgress("Publishing", ({ update }) =>
      publish(index.store, folder, { title, facets: facet, onProgress: update }),
    ),
  );
  const { documents, unlinked, indexBytes, files } = summary;
  const sizes = `${counted(files.length, "file")}, with an index of ${counted(indexBytes, "byte")}`;
  await report(json, summary, `Published ${counted(documents, "document")} in ${folder}: ${sizes}.`);
  tell("Every document in it can be read by anyone who can reach the folder.");
  if (!files.includes("index.html")) tell(`${join(folder, "index.html")} is your own, so it was left as it is.`);
  if (unlinked > 0) {
    const cure = 'To link to pages, index with --base-url, or give records a "url"';
    tell(`The search box shows the text of ${counted(unlinked, "document")} with no address. ${cure}.`);
  }
  if (realpathSync.native(path).startsWith(realpathSync.native(folder) + sep)) {
    tell(`Do not upload ${path} with the folder: it may hold removed text and local paths.`);
  }
}
