// From loosest to tightest:
//
//   sequence   either...
//   either     both (OR both)...
//   both       near (AND near)...
//   near       signed (NEAR/n signed)...
//   signed     (+ | - | NOT | field:)... then words, "a phrase" or ( sequence )

import { Budget, overLimit } from "../../base/budget.js";
import { ForewordError } from "../../base/errors.js";
import { formatNumber } from "../../base/format-number.js";
import type { Snapshot } from "../../reader/snapshot.js";
import type { Analyzer } from "../../text/analyzer.js";
import { lowerCase } from "../../text/unicode/characters.js";
import { alternatives, anyOf, type Clause, combine, groupOf, positive } from "./clauses.js";
import type { Exclusion } from "./exclusions.js";
import { FieldNames } from "./field-names.js";
import { lex, lexPlain, lexSimple, type QueryToken } from "./lexer.js";
import { group, type Phrase, QUERY_LIMITS, type Query, type Word, type WordReading } from "./query.js";
import { readTypedWord } from "./respellings.js";

export interface ParseOptions {
  all?: boolean;
  plain?: boolean;
  caseSensitive?: boolean;
}

export interface ParsedQuery {
  query: Query;
  /** Whether it was typed as something that a document must have. */
  isRequired: boolean;
  /** Those that were dropped from the query. */
  stopWords: Phrase[];
  exclusions: Exclusion[];
}

/** Undefined if the text has no words. `analyzer` is that of the segments to be searched. */
export function parseQuery(
  text: string,
  snapshot: Snapshot,
  options: ParseOptions,
  budget = new Budget(),
  analyzer = snapshot.analyzer,
): ParsedQuery | undefined {
  if (typeof text !== "string") throw new ForewordError("BAD_OPTION", "A query must be a string.");
  if (text.length > QUERY_LIMITS.length)
    throw overLimit(`is longer than ${formatNumber(QUERY_LIMITS.length)} characters`);
  const tokens =
    lexSimple(text) ??
    (options.plain ? lexPlain(text, analyzer) : lex(text, analyzer, new FieldNames(() => snapshot.fieldNames)));
  return tokens.length === 0 ? undefined : new Parser(text, tokens, analyzer, options, budget).parse();
}

class Parser {
  private at = 0;
  private depth = 0;
  private fields?: string[];
  private readonly stopWords: Phrase[] = [];
  private readonly exclusions: Exclusion[] = [];
  /** The first analysis knew no acronyms and no other spellings, and neither does a search for exact ones. */
  private readonly readsLoosely: boolean;
  private readonly hasSmallLetters: boolean;

  constructor(
    private readonly text: string,
    private readonly tokens: QueryToken[],
    private readonly analyzer: Analyzer,
    private readonly options: ParseOptions,
    private readonly budget: Budget,
  ) {
    this.readsLoosely = analyzer.version > 1 && !options.caseSensitive;
    this.hasSmallLetters = text !== text.toUpperCase();
  }

  parse(): ParsedQuery {
    const clause = this.sequence();
    const isRequired = this.isRequired(clause);
    return { query: positive(clause), isRequired, stopWords: this.stopWords, exclusions: this.exclusions };
  }

  private sequence(): Clause {
    const all: Clause[] = [];
    while (this.startsOperand(this.at)) all.push(this.isLoneWord() ? this.signed() : this.either());
    const clauses = this.dropStopWords(all);
    if (clauses.length === 1) return clauses[0];
    const role = clauses.some((clause) => clause.role === "quoted") ? "quoted" : "optional";
    return combine(clauses, (clause) => this.isRequired(clause), role);
  }

  /** Whether the next token is a typed word that no operator follows. */
  private isLoneWord(): boolean {
    const { tokens, at } = this;
    return tokens[at].kind === "words" && (at + 1 === tokens.length || tokens[at + 1].kind === "words");
  }

  private isRequired({ role }: Clause): boolean {
    return role === "required" || role === "quoted" || this.options.all === true;
  }

  private either(): Clause {
    const clauses = [this.both()];
    while (this.takeOperator("OR")) clauses.push(this.both());
    return clauses.length === 1 ? clauses[0] : { query: group({ should: clauses.map(positive) }), role: "optional" };
  }

  private both(): Clause {
    const clauses = [this.near()];
    while (this.takeOperator("AND")) clauses.push(this.near());
    return clauses.length === 1 ? clauses[0] : combine(clauses, () => true, "required");
  }

  /** A chain asks for each neighbouring pair, and brackets of alternatives for any one of their pairs. With other operands it is AND. */
  private near(): Clause {
    const first = this.signed();
    const links: Query[] = [];
    for (
      let left = first, token = this.takeOperator("NEAR");
      token?.kind === "NEAR";
      token = this.takeOperator("NEAR")
    ) {
      const right = this.signed();
      const lefts = alternatives(left.query);
      const rights = right.role === "excluded" ? undefined : alternatives(right.query);
      // An operand that is in the previous link is not asked for again: nested, that would double the query each time.
      const operands: Clause[] = left === first ? [{ ...left, role: "required" }, right] : [right];
      links.push(lefts && rights ? this.pairs(lefts, rights, token.distance) : groupOf(operands, () => true));
      left = right;
    }
    if (links.length === 0) return first;
    const query = links.length === 1 ? links[0] : group({ must: links });
    return { query, role: first.role === "excluded" ? "excluded" : "required" };
  }

  private pairs(lefts: Phrase[], rights: Phrase[], distance: number): Query {
    this.budget.count("nearPairs", lefts.length * rights.length);
    const pair = (left: Phrase, right: Phrase): Query => {
      this.budget.count("nodes", sizeOf(left) + sizeOf(right));
      return { type: "near", left, right, distance };
    };
    return anyOf(lefts.flatMap((left) => rights.map((right) => pair(left, right))));
  }

  private signed(): Clause {
    const token = this.tokens[this.at++];
    if (token.kind === "quoted") return { query: this.phrase(token.words), role: "quoted" };
    if (token.kind === "words" && this.readsLoosely) return { query: this.typedWord(token.words), role: "bare" };
    if ("words" in token && !(token.kind === "NOT" && this.startsOperand(this.at))) {
      return { query: this.phrase(token.words), role: "bare" };
    }
    if (++this.depth > QUERY_LIMITS.nesting) throw overLimit(`is nested more than ${QUERY_LIMITS.nesting} deep`);
    const clause = token.kind === "-" || token.kind === "NOT" ? this.excluded(token) : this.operandOf(token);
    this.depth--;
    return clause;
  }

  private operandOf(token: QueryToken): Clause {
    const { fields } = this;
    if (token.kind === "field") this.fields = token.names;
    const inner = token.kind === "(" ? this.sequence() : this.signed();
    if (token.kind === "(") this.at++;
    this.fields = fields;
    if (token.kind === "+") return { query: positive(inner), role: "required" };
    return inner.role === "bare" || (inner.role === "required" && token.kind === "(")
      ? { query: inner.query, role: "optional" }
      : inner;
  }

  private excluded(sign: QueryToken): Clause {
    const { stopWords, exclusions } = this;
    const before = [stopWords.length, exclusions.length];
    const { query, role } = this.signed();
    [stopWords.length, exclusions.length] = before;
    if (role === "excluded") return { query, role: "required" };
    exclusions.push({ typed: this.text.slice(sign.start, this.tokens[this.at - 1].end), query });
    return { query, role: "excluded" };
  }

  private typedWord(typed: Word[]): Query {
    const readings = readTypedWord(this.text, this.tokens, this.at - 1, this.analyzer);
    const { words } = readings[0];
    if (this.hasSmallLetters && typed.length === 1 && isInCapitals(typed[0].text)) words[0].isAcronym = true;
    return this.phrase(words, readings.length > 1 ? readings.slice(1) : undefined);
  }

  private phrase(words: Word[], readings?: WordReading[]): Query {
    const { fields } = this;
    const phrase: Phrase = { type: "phrase", words, field: undefined, readings };
    this.budget.count("nodes", (fields?.length ?? 1) * sizeOf(phrase));
    return fields ? anyOf(fields.map((field) => ({ ...phrase, field }))) : phrase;
  }

  private startsOperand(at: number): boolean {
    return at < this.tokens.length && this.tokens[at].kind !== ")";
  }

  /** An operator with nothing after it is left to be read as a word. */
  private takeOperator(kind: "AND" | "OR" | "NEAR"): QueryToken | undefined {
    return this.tokens[this.at]?.kind === kind && this.startsOperand(this.at + 1) ? this.tokens[this.at++] : undefined;
  }

  private dropStopWords(clauses: Clause[]): Clause[] {
    if (clauses.length === 1) return clauses;
    const dropped: Phrase[] = [];
    let afterContent = false;
    const kept = clauses.filter(({ query, role }) => {
      const isDropped = role === "bare" && query.type === "phrase" && this.isStopWord(query, afterContent);
      if (isDropped) dropped.push(query);
      afterContent = !isDropped;
      return !isDropped;
    });
    if (kept.every(({ role }) => role === "excluded")) return clauses;
    for (const phrase of dropped) this.stopWords.push(phrase);
    return kept;
  }

  /** The "a" of "what is a vitamin" is a stop word, and that of "vitamin a" is not. */
  private isStopWord({ words }: Phrase, afterContent: boolean): boolean {
    const { text, match, isAcronym } = words[0];
    if (words.length > 1 || (match !== "stem" && match !== "any")) return false;
    if (isAcronym || (this.options.caseSensitive && text !== text.toLowerCase())) return false;
    return this.analyzer.isStopWord(text) || (!afterContent && this.analyzer.isOneLetterWord(text));
  }
}

function sizeOf({ words, readings }: Phrase): number {
  return readings?.reduce((size, reading) => size + reading.words.length, words.length) ?? words.length;
}

function isInCapitals(word: string): boolean {
  return word.length > 1 && word === word.toUpperCase() && word !== lowerCase(word);
}
