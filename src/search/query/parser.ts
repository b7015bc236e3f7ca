// From loosest to tightest:
//
//   sequence   either...
//   either     both (OR both)...
//   both       near (AND near)...
//   near       signed (NEAR/n signed)...
//   signed     (+ | - | NOT | title:)... then words, "a phrase" or ( sequence )
import { formatNumber } from "../../counting.js";
import { ForewordError } from "../../errors.js";
import type { Analyzer } from "../../text/analyzer.js";
import { lex, lexPlain, type Token } from "./lexer.js";
import { type Group, group, type Phrase, QUERY_LIMITS, type Query, seeksSomething, type Word } from "./query.js";

export interface ParseOptions {
  all?: boolean;
  plain?: boolean;
  caseSensitive?: boolean;
}

/** A query, and its part in the sequence around it. A bare word is optional; a quoted phrase stays required even in brackets. */
interface Clause {
  query: Query;
  role: "bare" | "optional" | "required" | "quoted" | "excluded";
}

/** Undefined if the text asks for nothing. */
export function parseQuery(text: string, analyzer: Analyzer, options: ParseOptions): Query | undefined {
  const query = parse(text, analyzer, options);
  return query && seeksSomething(query) ? query : undefined;
}

/** Whether the text has words, but asks only for their absence. */
export function onlyExcludes(text: string, analyzer: Analyzer, options: ParseOptions): boolean {
  const query = parse(text, analyzer, options);
  return query !== undefined && !seeksSomething(query);
}

function parse(text: string, analyzer: Analyzer, options: ParseOptions): Query | undefined {
  if (typeof text !== "string") throw new ForewordError("BAD_OPTION", "A query must be a string.");
  if (text.length > QUERY_LIMITS.length)
    throw overLimit(`is longer than ${formatNumber(QUERY_LIMITS.length)} characters`);
  const tokens = options.plain ? lexPlain(text) : lex(text);
  return tokens.length === 0 ? undefined : positive(new Parser(tokens, analyzer, options).sequence());
}

export function overLimit(what: string): ForewordError {
  return new ForewordError("LIMIT", `The query ${what}.`);
}

class Parser {
  private at = 0;
  private depth = 0;
  private titleOnly = false;
  private nearPairs = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly analyzer: Analyzer,
    private readonly options: ParseOptions,
  ) {}

  sequence(): Clause {
    const all: Clause[] = [];
    while (this.startsOperand(this.at)) all.push(this.either());
    const clauses = this.dropStopWords(all);
    if (clauses.length === 1) return clauses[0];
    const isRequired = ({ role }: Clause): boolean =>
      role === "required" || role === "quoted" || this.options.all === true;
    return combine(clauses, isRequired, clauses.some(({ role }) => role === "quoted") ? "quoted" : "optional");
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
      if (lefts && rights) links.push(this.pairs(lefts, rights, token.distance));
      else links.push(groupOf([{ ...left, role: "required" }, right], () => true));
      left = right;
    }
    if (links.length === 0) return first;
    const query = links.length === 1 ? links[0] : group({ must: links });
    return { query, role: first.role === "excluded" ? "excluded" : "required" };
  }

  private pairs(lefts: Phrase[], rights: Phrase[], distance: number): Query {
    this.nearPairs += lefts.length * rights.length;
    if (this.nearPairs > QUERY_LIMITS.nearPairs)
      throw overLimit(`has more than ${formatNumber(QUERY_LIMITS.nearPairs)} NEAR pairs`);
    const should = lefts.flatMap((left) => rights.map((right): Query => ({ type: "near", left, right, distance })));
    return should.length === 1 ? should[0] : group({ should });
  }

  private signed(): Clause {
    const token = this.tokens[this.at++];
    if (token.kind === "quoted") return { query: this.phrase(token.words), role: "quoted" };
    if ("words" in token && !(token.kind === "NOT" && this.startsOperand(this.at))) {
      return { query: this.phrase(token.words), role: "bare" };
    }
    if (++this.depth > QUERY_LIMITS.nesting) throw overLimit(`is nested more than ${QUERY_LIMITS.nesting} deep`);
    const { titleOnly } = this;
    this.titleOnly ||= token.kind === "title:";
    const inner = token.kind === "(" ? this.sequence() : this.signed();
    if (token.kind === "(") this.at++;
    this.titleOnly = titleOnly;
    this.depth--;
    if (token.kind === "+") return { query: positive(inner), role: "required" };
    if (token.kind === "-" || token.kind === "NOT") {
      return { query: inner.query, role: inner.role === "excluded" ? "required" : "excluded" };
    }
    return inner.role === "bare" || (inner.role === "required" && token.kind === "(")
      ? { query: inner.query, role: "optional" }
      : inner;
  }

  private phrase(words: Word[]): Phrase {
    return { type: "phrase", words, titleOnly: this.titleOnly };
  }

  private startsOperand(at: number): boolean {
    return at < this.tokens.length && this.tokens[at].kind !== ")";
  }

  /** An operator with nothing after it is left to be read as a word. */
  private takeOperator(kind: "AND" | "OR" | "NEAR"): Token | undefined {
    return this.tokens[this.at]?.kind === kind && this.startsOperand(this.at + 1) ? this.tokens[this.at++] : undefined;
  }

  private dropStopWords(clauses: Clause[]): Clause[] {
    if (clauses.length === 1) return clauses;
    let afterContent = false;
    const kept = clauses.filter((clause) => {
      afterContent = !this.isStopWord(clause, afterContent);
      return afterContent;
    });
    return kept.some(({ role }) => role !== "excluded") ? kept : clauses;
  }

  /** The "a" of "what is a vitamin" is a stop word, and that of "vitamin a" is not. */
  private isStopWord({ query, role }: Clause, afterContent: boolean): boolean {
    if (role !== "bare" || query.type !== "phrase" || query.words[0].match !== "stem") return false;
    const { text } = query.words[0];
    if (this.options.caseSensitive && text !== text.toLowerCase()) return false;
    const folded = this.analyzer.fold(text);
    return this.analyzer.isStopWord(folded) || (!afterContent && this.analyzer.isOneLetterWord(folded));
  }
}

/** A clause as a query that stands alone. */
function positive({ query, role }: Clause): Query {
  return role === "excluded" ? group({ not: [query] }) : query;
}

/** Exclusions alone make one exclusion, so that "a (-b -c)" takes away from a and adds nothing to it. */
function combine(clauses: Clause[], isRequired: (clause: Clause) => boolean, role: Clause["role"]): Clause {
  const query = groupOf(clauses, isRequired);
  return query.not.length === clauses.length
    ? { query: group({ should: query.not }), role: "excluded" }
    : { query, role };
}

function groupOf(clauses: Clause[], isRequired: (clause: Clause) => boolean): Group {
  const result = group({});
  for (const clause of clauses) {
    result[clause.role === "excluded" ? "not" : isRequired(clause) ? "must" : "should"].push(clause.query);
  }
  return result;
}

/** The phrases of which a query is the choice, if it is that simple. */
function alternatives(query: Query): Phrase[] | undefined {
  if (query.type === "phrase") return [query];
  if (query.type === "near" || query.must.length + query.not.length > 0) return undefined;
  const choices = query.should.map(alternatives);
  return choices.every((choice) => choice !== undefined) ? choices.flat() : undefined;
}
