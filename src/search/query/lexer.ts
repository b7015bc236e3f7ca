// Cuts a query into tokens. Whatever is not well formed is text, so this never fails, and its brackets always balance.
import { TITLE } from "../../base/fields.js";
import type { Analyzer } from "../../text/analyzer.js";
import { FieldNames } from "./field-names.js";
import { endOf, type Word } from "./query.js";
import { isUnspaced, markPieces } from "./unspaced.js";

type Meaning =
  | { kind: "words" | "quoted"; words: Word[]; isPattern?: boolean }
  /** `words` is what an operator is searched as where it makes no sense. */
  | { kind: "AND" | "OR" | "NOT"; words: Word[] }
  | { kind: "NEAR"; words: Word[]; distance: number }
  | { kind: "field"; names: string[] }
  | { kind: "(" | ")" | "+" | "-" };

/** With its place in the query's text, and the weight that a `^` after it gives. */
export type QueryToken = Meaning & { start: number; end: number; weight?: number };

const DEFAULT_NEAR_DISTANCE = 10;
/** A word this short is changed beyond recognition by two edits. */
const ONE_EDIT_LENGTH = 5;

/** What ends a typed word besides white space: punctuation that never joins the parts of one, as - and _ do. */
const BREAKS = String.raw`\s;!?—…、。，；：！？（）「」『』《》`;
const QUOTES = `"“”„«»`;
/** A comma joins digits only. */
const TYPED_WORD = String.raw`(?:[^${BREAKS},~()${QUOTES}]|(?<=\d),(?=\d))+`;

const PLAIN = new RegExp(TYPED_WORD, "g");
const TOKEN = new RegExp(
  [
    // After a digit a quotation mark means inches, and after a Hebrew letter an acronym.
    String.raw`(?<![\d\u05d0-\u05ea])[${QUOTES}](?<quoted>[^${QUOTES}]*)[${QUOTES}]`,
    "(?<bracket>[()])",
    String.raw`(?<typed>${TYPED_WORD})(?<fuzzy>~[12]?(?![\w~]))?`,
  ].join("|"),
  "g",
);
const SIGN = /[-+](?=[^-+\s)])/y;
const FIELD_END = /:(?=[^\s)])/y;
/** A field's name may have a few colons of its own, as og:title has. */
const MOST_COLONS = 3;

/** After one character, a short number or another `^` it is a power, as in x^2 and 10^6. */
const WEIGHTED = /^(?![!-~]\^|\d\d\^)([^^]+)\^\d{1,3}(?:\.\d+)?$/;
const WEIGHT = /^\^(\d{1,3}(?:\.\d+)?)$/;
const STAR = /\*/;

/** Most queries: words of ASCII that every analysis leaves whole, and none of which is an operator. */
const SIMPLE = /^[A-Za-z\d][a-z\d]{0,63}(?: [A-Za-z\d][a-z\d]{0,63}){0,15}$/;

/**
 * Undefined unless the text is so simple that `lex` and `lexPlain` have nothing to decide. Without this, `isOrdinary` and
 * `surelyDiffer`, a short query takes 15 to 25% longer.
 */
export function lexSimple(text: string): QueryToken[] | undefined {
  if (!SIMPLE.test(text)) return undefined;
  const tokens: QueryToken[] = [];
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf(" ", start);
    if (end < 0) end = text.length;
    tokens.push({ kind: "words", words: [{ text: text.slice(start, end), match: "stem", start }], start, end });
  }
  return tokens;
}

export function lexPlain(text: string, analyzer: Analyzer): QueryToken[] {
  const tokens = Array.from(text.matchAll(PLAIN), ({ 0: typed, index: start }): QueryToken => {
    return { kind: "words", words: typedWords(typed, start, analyzer), start, end: start + typed.length };
  });
  return dropWordless(tokens);
}

export function lex(text: string, analyzer: Analyzer, fields = new FieldNames(() => [TITLE])): QueryToken[] {
  const tokens: QueryToken[] = [];
  for (let at = 0; ; ) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match) return dropWordless(/[()]/.test(text) ? balance(tokens) : tokens);
    const previous = tokens.at(-1);
    const weight = previous?.end === match.index ? WEIGHT.exec(match[0])?.[1] : undefined;
    if (previous && weight) {
      previous.weight = Number(weight);
      at = TOKEN.lastIndex;
    } else {
      const token = signAt(text, match.index, previous) ?? fieldAt(text, match, fields) ?? tokenOf(match, analyzer);
      tokens.push(token);
      at = token.end;
    }
  }
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

function signAt(text: string, start: number, previous: QueryToken | undefined): QueryToken | undefined {
  if (!matchesAt(SIGN, text, start)) return undefined;
  const standsFree = start === 0 || /[\s(]/.test(text[start - 1]) || previous?.kind === "field";
  return standsFree ? { kind: text[start] as "+" | "-", start, end: start + 1 } : undefined;
}

/** A known name, bare or in quotes, and a colon that something follows. */
function fieldAt(text: string, match: RegExpExecArray, fields: FieldNames): QueryToken | undefined {
  const { quoted, typed } = match.groups as Record<string, string | undefined>;
  const start = match.index;
  const named = (name: string, colon: number): QueryToken | undefined => {
    const names = matchesAt(FIELD_END, text, colon) ? fields.find(name) : undefined;
    return names && { kind: "field", names, start, end: colon + 1 };
  };
  if (quoted !== undefined) return named(quoted, start + match[0].length);
  if (!typed?.includes(":")) return undefined;
  for (const parts = typed.split(":", MOST_COLONS + 1); parts.length > 0; parts.pop()) {
    const name = parts.join(":");
    const token = named(name, start + name.length);
    if (token) return token;
  }
  return undefined;
}

function tokenOf(match: RegExpExecArray, analyzer: Analyzer): QueryToken {
  const { quoted, bracket, typed, fuzzy } = match.groups as Record<string, string | undefined>;
  const start = match.index;
  const end = start + match[0].length;
  if (quoted !== undefined)
    return { kind: "quoted", words: withPrefix(spelled(quoted, start + 1, analyzer), quoted), start, end };
  if (typed === undefined) return { kind: bracket as "(" | ")", start, end };
  if (typed.includes("*") || fuzzy) return patternOf(typed, fuzzy, start, analyzer);
  const text = WEIGHTED.exec(typed)?.[1] ?? typed;
  const place = { words: typedWords(text, start, analyzer), start, end: start + text.length };
  if (typed === "AND" || typed === "OR" || typed === "NOT") return { kind: typed, ...place };
  if (!/^NEAR(\/\d{1,9})?$/.test(typed)) return { kind: "words", ...place };
  return { kind: "NEAR", distance: typed === "NEAR" ? DEFAULT_NEAR_DISTANCE : Number(typed.slice(5)), ...place };
}

/** Its words find text that has the inner stars literally. What else they stand for is an alternative. */
function patternOf(typed: string, fuzzy: string | undefined, start: number, analyzer: Analyzer): QueryToken {
  const text = fuzzy ? typed : (WEIGHTED.exec(typed)?.[1] ?? typed);
  const words = withPrefix(spelled(text, start, analyzer), text);
  for (let at = 1; at < words.length; at++) {
    const before = words[at - 1];
    if (text[endOf(before) - start] === "*" && !isUnspaced(before.text)) words[at].gap = STAR;
  }
  const last = words.at(-1);
  if (last && fuzzy) {
    last.match = "fuzzy";
    last.edits = Number(fuzzy.slice(1)) || ([...last.text].length <= ONE_EDIT_LENGTH ? 1 : 2);
  }
  return { kind: "words", words, isPattern: true, start, end: start + text.length + (fuzzy?.length ?? 0) };
}

/** A star at the end makes the last word a prefix. */
function withPrefix(words: Word[], text: string): Word[] {
  const last = words.at(-1);
  if (last && text.endsWith("*") && text.endsWith(last.text, text.length - 1)) last.match = "prefix";
  return words;
}

/** One word is matched by its stem. One that the tokenizer splits, such as B-52, is the phrase of its parts. */
function typedWords(typed: string, start: number, analyzer: Analyzer): Word[] {
  const words = spelled(typed, start, analyzer);
  if (words.length === 1) words[0].match = "stem";
  return words;
}

function spelled(text: string, start: number, analyzer: Analyzer): Word[] {
  const words = analyzer
    .wordSpans(text)
    .map(([from, to]): Word => ({ text: text.slice(from, to), match: "spelling", start: start + from }));
  markPieces(words);
  return words;
}

function balance(tokens: QueryToken[]): QueryToken[] {
  const unmatched = new Set<QueryToken>();
  const open: QueryToken[] = [];
  for (const token of tokens) {
    if (token.kind === "(") open.push(token);
    else if (token.kind === ")" && !open.pop()) unmatched.add(token);
  }
  for (const token of open) unmatched.add(token);
  return tokens.filter((token) => !unmatched.has(token));
}

/** Drops what holds no word, such as -> or (), along with its signs, which must not pass to the next word. */
function dropWordless(tokens: QueryToken[]): QueryToken[] {
  if (tokens.every((token) => "words" in token && token.words.length > 0)) return tokens;
  const kept: QueryToken[] = [];
  const dropSigns = (): void => {
    while (["+", "-", "field"].includes(kept.at(-1)?.kind ?? "")) kept.pop();
  };
  for (const token of tokens) {
    if (token.kind === ")") dropSigns();
    const closesNothing = token.kind === ")" && kept.at(-1)?.kind === "(";
    if (closesNothing) kept.pop();
    if (closesNothing || ("words" in token && token.words.length === 0)) dropSigns();
    else kept.push(token);
  }
  dropSigns();
  return kept;
}
