// How the parts of a query combine.
import { type Group, group, type Phrase, type Query } from "./query.js";

/**
 * A query, and its part in the sequence around it. A bare word is optional; a quoted phrase stays required even in
 * brackets; a bonus is never required.
 */
export interface Clause {
  query: Query;
  role: "bare" | "optional" | "required" | "quoted" | "excluded" | "bonus";
  /** For a run without spaces: what it is among bare words, and what it is beside NEAR. */
  run?: { pieces: Clause[]; whole: Query };
}

/** A clause as a query that stands alone. */
export function positive({ query, role }: Clause): Query {
  return role === "excluded" ? group({ not: [query] }) : query;
}

/** Exclusions alone make one exclusion, so that "a (-b -c)" takes away from a and adds nothing to it. */
export function combine(clauses: Clause[], isRequired: (clause: Clause) => boolean, role: Clause["role"]): Clause {
  const query = groupOf(clauses, isRequired);
  return query.not.length === clauses.length
    ? { query: group({ should: query.not }), role: "excluded" }
    : { query, role };
}

export function groupOf(clauses: Clause[], isRequired: (clause: Clause) => boolean): Group {
  const result = group({});
  for (const clause of clauses) {
    const { role, query } = clause;
    result[role === "excluded" ? "not" : role !== "bonus" && isRequired(clause) ? "must" : "should"].push(query);
  }
  return result;
}

export function anyOf(should: Query[]): Query {
  return should.length === 1 ? should[0] : group({ should });
}

/** The phrases of which a query is the choice, if it is that simple. */
export function choicesOf(query: Query): Phrase[] | undefined {
  if (query.type === "phrase") return [query];
  if (query.type === "near" || query.must.length + query.not.length > 0) return undefined;
  const choices = query.should.map(choicesOf);
  return choices.every((choice) => choice !== undefined) ? choices.flat() : undefined;
}
