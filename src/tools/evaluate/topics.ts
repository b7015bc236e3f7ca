// Topics: BEIR's queries.jsonl, TREC's SGML, or lines of an id and a query.
import { quoteId } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { isBlank, readLines } from "../../ingest/common/lines.js";
import { findField, listFields } from "../../ingest/formats/fields.js";
import { readJsonRows } from "../../ingest/formats/json.js";
import type { Problem } from "../../ingest/formats/reader.js";
import { plainText, readElements } from "../../ingest/formats/sgml.js";
import { type TextFile, withTextFile } from "../../ingest/walk/text-file.js";

export interface Topic {
  id: string;
  query: string;
}

type Found = (Topic & { line: number }) | Problem;

const ID_NAMES = ["id", "qid", "query_id", "topic_id", "number", "num"];
const QUERY_NAMES = ["text", "query", "question", "title"];

/** The tags that each part of a TREC topic goes by, and the label that old topics repeat inside them. */
const PARTS: Record<string, { tags: string; label: RegExp }> = {
  num: { tags: "num", label: /^number\s*:/i },
  title: { tags: "(?:\\w\\w-)?title|query", label: /^topic\s*:/i },
  desc: { tags: "(?:\\w\\w-)?desc|description|question", label: /^description\s*:/i },
  narr: { tags: "(?:\\w\\w-)?narr|narrative", label: /^narrative\s*:/i },
};

async function* jsonTopics(file: TextFile): AsyncGenerator<Found> {
  for await (const rows of readJsonRows(file, true)) {
    for (const row of rows) {
      if ("problem" in row) {
        yield row;
        continue;
      }
      const keys = Object.keys(row.fields);
      const [id, query] = [ID_NAMES, QUERY_NAMES].map(
        (names) => names.flatMap((name) => findField(keys, name) ?? []).map((key) => row.fields[key])[0],
      );
      const isTopic = typeof query === "string" && (typeof id === "number" || (typeof id === "string" && id !== ""));
      yield isTopic
        ? { line: row.line, id: String(id), query }
        : { line: row.line, problem: `a topic needs an id and a text; ${listFields(keys)}` };
    }
  }
}

/** Classic topics never close their tags, so a part runs to the next tag of any kind. */
function partOf(topic: string, name: string): string | undefined {
  const { tags, label } = PARTS[name];
  const content = new RegExp(
    `<(?:${tags})(?:\\s[^<>]*)?>([^]*?)(?=</?[a-z][\\w-]*(?:\\s[^<>=]*=[^<>]*)?>|$)`,
    "i",
  ).exec(topic)?.[1];
  return content === undefined ? undefined : plainText(content).replace(label, "").replace(/\s+/g, " ").trim();
}

async function* trecTopics({ text, label }: TextFile, parts: string[]): AsyncGenerator<Found> {
  for await (const elements of readElements(text, label, "top(?:ic)?", false)) {
    for (const element of elements) {
      if ("problem" in element) {
        yield { line: element.line, problem: "this topic is never closed" };
        continue;
      }
      const { line, content, tag } = element;
      const number = partOf(content, "num") ?? /\s(?:number|id)=["']?([^"'\s>]+)/.exec(tag)?.[1];
      const texts = parts.flatMap((name) => partOf(content, name) ?? []);
      if (!number) yield { line, problem: "this topic has no <num>" };
      else if (texts.length === 0)
        yield { line, problem: `this topic has no <${parts[0]}> (choose another part with --topic-field)` };
      // The first TREC topics are "Number: 051", and their judgements say 51.
      else
        yield {
          line,
          id: /<num>\s*number/i.test(content) ? withoutLeadingZeros(number) : number,
          query: texts.join(" "),
        };
    }
  }
}

async function* lineTopics({ text, label }: TextFile): AsyncGenerator<Found> {
  for await (const { first, lines } of readLines(text, label)) {
    for (const [offset, content] of lines.entries()) {
      if (isBlank(content)) continue;
      const line = first + offset;
      const match =
        /^([^\t]+)\t(.*)$/s.exec(content) ??
        /^\s*([^\s:,;]*\d[^\s:,;]*|q?id|_id|query[-_]?id)[ :,;](.*)$/is.exec(content);
      if (!match || isBlank(match[1])) yield { line, problem: "a topic's line must be an id, a tab and the query" };
      else if (line > 1 || !/^"?(_|q|query[-_]?|topic[-_]?)?id"?$/i.test(match[1].trim()))
        yield { line, id: match[1].trim(), query: match[2].trim() };
    }
  }
}

export function withoutLeadingZeros(id: string): string {
  return id.replace(/^0+(?=\d+$)/, "");
}

/** `field` names the parts of a TREC topic that make the query, joined by "+". */
export function readTopics(path: string, field = "title"): Promise<Topic[]> {
  return withTextFile(path, async (file) => {
    const start = (await file.text.sketch()).trimStart();
    const isSgml = /^<|^\s*<top>/im.test(start) && /<top(ic)?[\s>]/i.test(start);
    const found = /^[[{]/.test(start)
      ? jsonTopics(file)
      : isSgml
        ? trecTopics(file, field.split("+"))
        : lineTopics(file);
    const topics = new Map<string, Topic>();
    for await (const topic of found) {
      const place = `${file.label}, line ${topic.line}`;
      if ("problem" in topic) throw new ForewordError("BAD_INPUT", `${place}: ${topic.problem}.`);
      const { id, query } = topic;
      if (topics.has(id)) throw new ForewordError("BAD_INPUT", `${place}: there is already a topic ${quoteId(id)}.`);
      topics.set(id, { id, query });
    }
    if (topics.size === 0) throw new ForewordError("BAD_INPUT", `${file.label} has no topics.`);
    return [...topics.values()];
  });
}
