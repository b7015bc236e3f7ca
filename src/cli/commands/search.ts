import { asOrigin } from "../../ingest/origin.js";
import type { SearchOptions } from "../../search/options.js";
import { onlyExcludes } from "../../search/query/parser.js";
import { count, type Hit, search } from "../../search/search.js";
import { suggest } from "../../search/suggest.js";
import type { Snapshot } from "../../segment/snapshot.js";
import { tell, writeJson, writeLines } from "../output.js";
import { oneLine, paint, printable, wantsColour } from "../terminal.js";
import { readIndex } from "../with-store.js";

interface Flags extends SearchOptions {
  count?: boolean;
  json?: boolean;
}

export async function searchCommand(path: string, words: string[], flags: Flags): Promise<void> {
  const query = words.map((word) => word.trim()).join(" ");
  if (flags.count) return writeJson(await readIndex(path, (snapshot) => count(snapshot, query, flags)));
  if (flags.json) return writeJson(await readIndex(path, (snapshot) => search(snapshot, query, flags)));
  const { lines, remarks } = await readIndex(path, (snapshot) => {
    const hits = search(snapshot, query, flags);
    const lines = hits.flatMap((hit, at) => formatHit(hit, (flags.offset ?? 0) + at + 1, isTextFile(snapshot, hit)));
    const remarks = hits.length === 0 && flags.limit !== 0 ? [whyNoHits(snapshot, query, flags)] : [];
    const suggestion = suggest(snapshot, query, flags);
    return { lines, remarks: suggestion ? [...remarks, `Did you mean: ${suggestion}`] : remarks };
  });
  await writeLines(lines);
  for (const remark of remarks) tell(remark);
}

function whyNoHits({ analyzer }: Snapshot, query: string, flags: Flags): string {
  if (onlyExcludes(query, analyzer, flags)) return "The query only excludes; add a word to look for.";
  return flags.offset ? "No more documents match." : "No documents match.";
}

/** Only then is a line of the document a line of some file. */
function isTextFile(snapshot: Snapshot, { id, snippet }: Hit): boolean {
  const found = snippet && snapshot.find(id);
  const origin = found && asOrigin(found.live.segment.origins.of(found.document));
  return origin !== undefined && origin.kind === undefined;
}

function formatHit({ id, score, title, titleMatches = [], snippet }: Hit, rank: number, withLine: boolean): string[] {
  const place = paint("id", printable(withLine ? `${id}:${snippet?.line}` : id));
  const heading = [place, title && marked(title, titleMatches).trim(), paint("dim", score.toFixed(2))];
  const lines = [`${String(rank).padStart(2)}. ${heading.filter(Boolean).join("  ")}`];
  if (!snippet?.text) return lines;
  const text = marked(snippet.text, snippet.matches);
  return [...lines, `    ${snippet.start > 0 ? "… " : ""}${text}${snippet.more ? " …" : ""}`];
}

/** Without colour, matches stand in brackets. */
function marked(text: string, matches: [number, number][]): string {
  let result = "";
  let at = 0;
  for (const [from, to] of matches) {
    const match = oneLine(text.slice(from, to));
    result += oneLine(text.slice(at, from)) + (wantsColour(process.stdout) ? paint("match", match) : `[${match}]`);
    at = to;
  }
  return result + oneLine(text.slice(at));
}
