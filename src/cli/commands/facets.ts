import { formatNumber } from "../../base/format-number.js";
import type { FacetOptions } from "../../index.js";
import { tell, withNotices, writeJson, writeLines } from "../print/output.js";
import { formatTable } from "../print/table.js";
import { withIndex } from "./with-index.js";

interface Flags extends FacetOptions {
  query?: string;
  json?: boolean;
}

export function facetsCommand(path: string, keys: string[], { query, json, ...flags }: Flags): Promise<void> {
  return withNotices(async (onNotice) => {
    const facets = await withIndex(path, (index) => index.facets(query ?? null, keys, { ...flags, onNotice }));
    if (json) return writeJson(facets);
    const tables = [...new Set(keys)].map((key) =>
      formatTable(
        [key, "documents"],
        facets[key].map(({ value, count }) => [String(value), formatNumber(count)]),
      ),
    );
    await writeLines(tables.flatMap((table, at) => (at > 0 ? ["", ...table] : table)));
  });
}

export function boundsCommand(path: string, key: string, { query, json, ...flags }: Flags): Promise<void> {
  return withNotices(async (onNotice) => {
    const bounds = await withIndex(path, (index) => index.bounds(query ?? null, key, { ...flags, onNotice }));
    if (json) return writeJson(bounds ?? null);
    if (!bounds) return tell("No matching document has a number or a date for this key.");
    await writeLines(formatTable(["min", "max"], [[String(bounds.min), String(bounds.max)]]));
  });
}
