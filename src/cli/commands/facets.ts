import { formatNumber } from "../../base/format-number.js";
import type { FacetOptions } from "../../index.js";
import { withNotices, writeJson, writeLines } from "../print/output.js";
import { formatTable } from "../print/table.js";
import { withIndex } from "./with-index.js";

export function facetsCommand(
  path: string,
  keys: string[],
  { query, json, ...flags }: FacetOptions & { query?: string; json?: boolean },
): Promise<void> {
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
