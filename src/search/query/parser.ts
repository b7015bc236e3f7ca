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
import { BareWords } from "./bare-words.js";
import { anyOf, type Clause, choicesOf, combine, groupOf, positive } from "./clauses.js";
import type { Exclusion } from "./exclusions.js";
import { FieldNames } from "./field-names.js";
import { lex, lexPlain, lexSimple, type QueryToken } from "./lexer.js";
import { type BareWord, group, type Phrase, QUERY_LIMITS, type Query, soughtPhrases, type Word } from "./query.js";
import { isParticle, joinPieces, piecesOf } from "./unspaced.js";

export interface ParseOptions {
  all?: boolean;
  plain?: boolean;
  caseSensitive?: boolean;
  typing?: boolean;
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
  private readonly bareWords: BareWords;
  private isExcluding = false;

  constructor(
    private readonly text: string,
    private readonly tokens: QueryToken[],
    private readonly analyzer: Analyzer,
    private readonly options: ParseOptions,
    private readonly budget: Budget,
  ) {
    this.bareWords = new BareWords(text, analyzer, options);
  }

  parse(): ParsedQuery {
    const clause = this.sequence();
    const isRequired = this.isRequired(clause);
    return { query: positive(clause), isRequired, stopWords: this.stopWords, exclusions: this.exclusions };
  }

  private sequence(): Clause {
    const all: Clause[] = [];
    while (this.startsOperand(this.at)) {
      const clause = this.either();
      if (clause.run) for (const piece of clause.run.pieces) all.push(piece);
      else all.push(clause);
    }
    const clauses = this.dropStopWords(all);
    if (clauses.length === 1) return clauses[0];
    const role = clauses.some((clause) => clause.role === "quoted") ? "quoted" : "optional";
    return combine(clauses, (clause) => this.isRequired(clause), role);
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
      const lefts = choicesOf(left.run?.whole ?? left.query);
      const rights = right.role === "excluded" ? undefined : choicesOf(right.run?.whole ?? right.query);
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
      this.budget.count("nodes", left.words.length + right.words.length);
      return { type: "near", left, right, distance };
    };
    return anyOf(lefts.flatMap((left) => rights.map((right) => pair(left, right))));
  }

  private signed(): Clause {
    const clause = this.unweighted();
    const last = this.tokens[this.at - 1];
    const { weight } = last;
    if (weight === undefined) return clause;
    // A sign and its operand end in the same token.
    last.weight = undefined;
    for (const phrase of soughtPhrases(clause.query)) phrase.weight = weight * (phrase.weight ?? 1);
    return clause;
  }

  private unweighted(): Clause {
    const token = this.tokens[this.at++];
    if (token.kind === "quoted") return { query: this.phrase(token.words), role: "quoted" };
    if ("words" in token && !(token.kind === "NOT" && this.startsOperand(this.at))) return this.bare(token);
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
    const { stopWords, exclusions, isExcluding } = this;
    const before = [stopWords.length, exclusions.length];
    this.isExcluding = true;
    const { query, role } = this.signed();
    this.isExcluding = isExcluding;
    [stopWords.length, exclusions.length] = before;
    if (role === "excluded") return { query, role: "required" };
    exclusions.push({ typed: this.text.slice(sign.start, this.tokens[this.at - 1].end), query });
    return { query, role: "excluded" };
  }

  private bare(token: QueryToken & { words: Word[] }): Clause {
    const isPattern = token.kind === "words" && token.isPattern;
    const cut = isPattern || this.isExcluding || token.words.length === 1 ? undefined : piecesOf(token.words);
    joinPieces(token.words);
    if (cut && cut.length > 1) return this.run(this.bareWords.add(token, "run", false), cut);
    const bare = this.bareWords.add(token, isPattern ? "pattern" : "word", this.isExcluding);
    return { query: this.phrase(bare.words, bare), role: "bare" };
  }

  /** The pieces of a run are bare words where it is one itself. After a sign or beside an operator, all are required. */
  private run(run: BareWord, cut: Word[][]): Clause {
    const whole = this.phrase(run.words, run);
    const hasContent = !cut.every(isParticle);
    const pieces: Clause[] = [{ query: whole, role: "bonus" }];
    for (const bare of this.bareWords.addPieces(cut)) {
      const query = this.phrase(bare.words, bare);
      if (hasContent && isParticle(bare.words)) this.stopWords.push(...soughtPhrases(query));
      else pieces.push({ query, role: "bare" });
    }
    return { query: groupOf(pieces, () => true), role: "bare", run: { pieces, whole } };
  }

  private phrase(words: Word[], bare?: BareWord): Query {
    const { fields } = this;
    const phrase: Phrase = { type: "phrase", words, field: undefined, weight: undefined, bare };
    this.budget.count("nodes", (fields?.length ?? 1) * words.length);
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
  private isStopWord({ words, bare }: Phrase, afterContent: boolean): boolean {
    const { text, match, isAcronym } = words[0];
    if (words.length > 1 || bare?.isUnfinished || (match !== "stem" && match !== "any")) return false;
    if (isAcronym || (this.options.caseSensitive && text !== text.toLowerCase())) return false;
    return this.analyzer.isStopWord(text) || (!afterContent && this.analyzer.isOneLetterWord(text));
  }
}
