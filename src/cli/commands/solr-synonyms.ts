// Solr's format for synonyms, a group on each line:
//
//   # a comment
//   couch, sofa              these find each other
//   laptop => notebook, pc   the left side also finds the right
//
// A backslash takes the special meaning from the character after it.
import { synonymFault } from "../../api/arguments.js";
import { ForewordError, type SynonymGroup } from "../../index.js";

/** `name` is the file's, for errors. */
export function parseSynonyms(text: string, name: string): SynonymGroup[] {
  return text.split(/\r\n?|\n/).flatMap((whole, at) => {
    const line = whole.trim();
    if (line === "" || line.startsWith("#")) return [];
    const sides = split(line, "=>").map(entriesOf);
    const group = sides.length === 1 ? sides[0] : { from: sides[0], to: sides[1] };
    const fault = sides.length > 2 ? "has more than one =>" : synonymFault(group);
    if (fault)
      throw new ForewordError("BAD_INPUT", `${name}, line ${at + 1}: the group ${fault}. Nothing was changed.`);
    return [group];
  });
}

export function formatGroup(group: SynonymGroup): string {
  const list = (entries: string[]): string =>
    entries.map((entry) => entry.replace(/\s+/g, " ").replace(/[\\,]|^#|=(?=>)/g, "\\$&")).join(", ");
  return Array.isArray(group) ? list(group) : `${list(group.from)} => ${list(group.to)}`;
}

function entriesOf(side: string): string[] {
  const entries = split(side.trim(), ",").filter((entry) => entry !== "");
  return entries.map((entry) => entry.replace(/\\(.)/gs, "$1").trim());
}

/** Escapes are passed over, and stay in the pieces. */
function split(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: found, index } of text.matchAll(new RegExp(`\\\\.|${separator}`, "gs"))) {
    if (found !== separator) continue;
    pieces.push(text.slice(start, index));
    start = index + separator.length;
  }
  return [...pieces, text.slice(start)];
}
