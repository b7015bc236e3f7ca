// What a Markdown file says about itself: its front matter and its headings. The text stays as it is.
import { type Json, type Metadata, validateDocument } from "../../base/document.js";
import type { Heading } from "../../base/headings.js";
import { isBlank } from "../common/lines.js";
import { asTitle } from "../extract/extract.js";
import { markdownHeadings } from "../extract/markdown-headings.js";
import { isObject } from "./json.js";
import { asMetadata } from "./table.js";

/** Front matter is looked for in this many characters. */
const START_LENGTH = 2 ** 16;
/** A first heading that comes later than this is no title. */
const TITLE_REACH = 2 ** 15;
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?:(.*?)\n)??(?:\1|\.\.\.)[ \t]*(?:\n|$)/s;
const FIRST_KEY = /^(?:[ \t]*(?:#.*)?\n)*["']?[\p{L}_][\p{L}\p{N} _.-]*["']?[ \t]*[:=]/u;

export interface MarkdownFacts {
  title?: string;
  meta?: Metadata;
  /** Where the text after the front matter and a leading title starts. */
  body?: number;
  headings: Heading[];
}

/** YAML is read as strings, which then follow a table's rule, so that a date or 1.10 stays as it was typed. */
function asJson(value: unknown, isYaml: boolean): Json {
  if (Array.isArray(value)) return value.map((item) => asJson(item, isYaml));
  if (value instanceof Date) return value.toISOString().replace(".000", "");
  if (isObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asJson(item, isYaml)]));
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (typeof value !== "string" || !isYaml) return value as Json;
  if (/^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
  return value === "null" || value === "~" ? null : (asMetadata(value) ?? null);
}

async function parseFrontMatter(source: string, isYaml: boolean): Promise<Metadata | undefined> {
  const yaml = isYaml ? await import("js-yaml") : undefined;
  const toml = isYaml ? undefined : await import("smol-toml");
  try {
    // Aliases can make a few lines stand for billions of values, so only a few are allowed.
    const parsed = yaml?.load(source, { schema: yaml.FAILSAFE_SCHEMA, json: true, maxAliases: 8, maxDepth: 30 });
    const meta = asJson(parsed ?? toml?.parse(source, { maxDepth: 30, integersAsBigInt: false }), isYaml);
    validateDocument({ id: "front matter", text: "", meta });
    return meta as Metadata;
  } catch {
    return undefined;
  }
}

/** `start` is where the front matter ends. A hit shows its title, so a snippet need not repeat it. */
function titled(text: string, start: number, stated?: string): MarkdownFacts {
  const headings = markdownHeadings(text, start);
  const first = headings.at(0);
  const title = stated ?? (first && first.start - start < TITLE_REACH ? first.label : undefined);
  const end = first && first.label === title && isBlank(text.slice(start, first.start)) ? first.end : start;
  return { title, body: (isBlank(text.slice(end)) ? start : end) || undefined, headings };
}

export async function describeMarkdown(text: string, note: (clause: string) => void): Promise<MarkdownFacts> {
  // Line ends become LF without moving any offset.
  const start = text.slice(0, START_LENGTH).replaceAll("\r\n", " \n").replaceAll("\r", "\n");
  const [whole, fence, source = ""] = FRONT_MATTER.exec(start) ?? [];
  // Two rules with a paragraph between them are not front matter.
  if (whole === undefined || (source.trim() !== "" && !FIRST_KEY.test(source))) return titled(text, 0);
  const lines = text
    .slice(0, whole.length)
    .trimEnd()
    .split(/\r\n?|\n/)
    .slice(1, -1);
  const parsed = source.trim() === "" ? {} : await parseFrontMatter(lines.join("\n"), fence === "---");
  if (parsed === undefined) note("its front matter cannot be parsed, so it gives no metadata");
  const meta = parsed ?? { title: /^title[ \t]*[:=][ \t]*(.*)/im.exec(source)?.[1] ?? null };
  const key = Object.keys(meta).find((name) => name.toLowerCase() === "title" && typeof meta[name] !== "object");
  const stated = key === undefined ? undefined : asTitle(String(meta[key]));
  const others = Object.entries(meta).filter(([name, value]) => name !== key && value !== null);
  return {
    ...titled(text, whole.length, stated),
    meta: others.length > 0 ? Object.fromEntries(others) : undefined,
  };
}
