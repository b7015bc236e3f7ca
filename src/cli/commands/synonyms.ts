import { counted } from "../../base/format-number.js";
import { report, tell, writeJson, writeLines } from "../print/output.js";
import { printable } from "../print/terminal.js";
import { readText } from "./read-text.js";
import { formatGroup, parseSynonyms } from "./solr-synonyms.js";
import { withIndex } from "./with-index.js";

export async function synonymsCommand(
  path: string,
  file: string | undefined,
  { json }: { json?: boolean },
): Promise<void> {
  if (file === undefined) {
    const groups = await withIndex(path, (index) => index.synonyms());
    if (json) return writeJson(groups);
    if (groups.length === 0) tell(`${path} has no synonyms.`);
    return writeLines(groups.map((group) => printable(formatGroup(group))));
  }
  const { text, name } = await readText(file);
  const groups = parseSynonyms(text, name);
  await withIndex(path, (index) => index.setSynonyms(groups));
  await report(json, { groups: groups.length }, `${path} now has ${counted(groups.length, "group")} of synonyms.`);
}
