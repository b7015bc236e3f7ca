import type { Hit, SearchOptions } from "../../index.js";
import { isTextFile, onlyExcludesIn } from "../../inside.js";
import { tell, writeJson, writeLines } from "../output.js";
import { oneLine, paint, printable, wantsColour } from "../terminal.js";
import { withIndex } from "../with-index.js";

interface Flags extends SearchOptions {
  count?: boolean;
  json?: boolean;
}

export async function searchCommand(path: string, words: string[], flags: Flags): Promise<void> {
  const query = words.map((word) => word.trim()).join(" ");
  if (flags.count) return writeJson(await withIndex(path, (index) => index.count(query, flags)));
  if (flags.json) return writeJson(await withIndex(path, (index) => index.search(query, flags)));
  const { lines, remarks } = await withIndex(path, (index) => {
    const hits = index.search(query, flags);
    const lines = hits.flatMap((hit, at) =>
      formatHit(hit, (flags.offset ?? 0) + at + 1, hit.snippet !== undefined && isTextFile(index, hit.id)),
    );
    const remarks =
      hits.length === 0 && flags.limit !== 0
        ? [
            onlyExcludesIn(index, query, flags)
              ? "The query only excludes; add a word to look for."
              : flags.offset
                ? "No more documents match."
                : "No documents match.",
          ]
        : [];
    const suggestion = index.suggest(query, flags);
    return { lines, remarks: suggestion ? [...remarks, `Did you mean: ${suggestion}`] : remarks };
  });
  await writeLines(lines);
  for (const remark of remarks) tell(remark);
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
