// Cuts a query into tokens. Whatever is not well formed is text, so this never fails, and its brackets always balance.
import { splitWords } from "../../text/tokenizer.js";
import type { Word } from "./query.js";

export type Token =
  | { kind: "words" | "quoted"; words: Word[] }
  /** `words` is what an operator is searched as where it makes no sense. */
  | { kind: "AND" | "OR" | "NOT"; words: Word[] }
  | { kind: "NEAR"; words: Word[]; distance: number }
  | { kind: "(" | ")" | "+" | "-" | "title:" };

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
    String.raw`(?<=^|[\s(]|title:)(?<sign>[-+])(?=[^-+\s)])`,
    String.raw`(?<title>[tT]itle:|TITLE:)(?=[^\s)])`,
    String.raw`(?<typed>${TYPED_WORD})(?<fuzzy>~[12]?(?![\w~]))?`,
  ].join("|"),
  "g",
);

export function lexPlain(text: string): Token[] {
  return dropWordless((text.match(PLAIN) ?? []).map((typed) => ({ kind: "words", words: typedWords(typed) })));
}

export function lex(text: string): Token[] {
  const tokens: Token[] = [];
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { quoted, bracket, sign, title, typed, fuzzy } = match.groups as Record<string, string | undefined>;
    if (typed !== undefined) tokens.push(typedToken(typed, fuzzy));
    else if (quoted !== undefined)
      tokens.push({ kind: "quoted", words: withPrefix(spelled(splitWords(quoted)), quoted) });
    else tokens.push({ kind: title ? "title:" : ((bracket ?? sign) as "(" | ")" | "+" | "-") });
  }
  return dropWordless(/[()]/.test(text) ? balance(tokens) : tokens);
}

function typedToken(typed: string, fuzzy: string | undefined): Token {
  const words = withPrefix(typedWords(typed), typed);
  const last = words.at(-1);
  if (last && fuzzy) {
    last.match = "fuzzy";
    last.edits = Number(fuzzy.slice(1)) || ([...last.text].length <= ONE_EDIT_LENGTH ? 1 : 2);
  } else if (typed === "AND" || typed === "OR" || typed === "NOT") return { kind: typed, words };
  else if (/^NEAR(\/\d{1,9})?$/.test(typed)) {
    return { kind: "NEAR", words, distance: typed === "NEAR" ? DEFAULT_NEAR_DISTANCE : Number(typed.slice(5)) };
  }
  return { kind: "words", words };
}

/** A star at the end makes the last word a prefix. */
function withPrefix(words: Word[], text: string): Word[] {
  const last = words.at(-1);
  if (last && text.endsWith(`${last.text}*`)) last.match = "prefix";
  return words;
}

/** One word is matched by its stem. One that the tokenizer splits, such as B-52, is the phrase of its parts. */
function typedWords(typed: string): Word[] {
  const parts = splitWords(typed);
  return parts.length === 1 ? [{ text: parts[0], match: "stem" }] : spelled(parts);
}

function spelled(parts: string[]): Word[] {
  return parts.map((text) => ({ text, match: "spelling" }));
}

function balance(tokens: Token[]): Token[] {
  const unmatched = new Set<Token>();
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.kind === "(") open.push(token);
    else if (token.kind === ")" && !open.pop()) unmatched.add(token);
  }
  for (const token of open) unmatched.add(token);
  return tokens.filter((token) => !unmatched.has(token));
}

/** Drops what holds no word, such as -> or (), along with its signs, which must not pass to the next word. */
function dropWordless(tokens: Token[]): Token[] {
  const kept: Token[] = [];
  const dropSigns = (): void => {
    while (["+", "-", "title:"].includes(kept.at(-1)?.kind ?? "")) kept.pop();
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
