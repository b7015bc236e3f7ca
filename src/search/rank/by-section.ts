// Where documents have headings, each is ranked mainly by its best section.
import type { Match } from "../collect/segment-search.js";
import { compareScores } from "../collect/top-scores.js";
import type { PreparedQuery } from "../match/prepared.js";
import type { ScoredSection, SectionScorer } from "../sections/section-scorer.js";
import { sectionsOf } from "../sections/sections.js";
import type { FinderOf } from "../sections/typed-finders.js";

/** The whole document has the weight 1. */
export const SECTION_WEIGHT = 2;
/** Of the document's own score. What matches in its title or other fields is in no section. */
const LEAST_SHARE = 0.7;

export interface RankedMatch extends Match {
  best?: ScoredSection;
  /** An offset at which its text has the query just as it was typed. */
  verbatimAt?: number;
}

export function hasSections({ search, document }: Match): boolean {
  return sectionsOf(search.live.segment, document) !== undefined;
}

/** The matches in their new order. A document without headings is its own best section. */
export function rankBySection(
  matches: Match[],
  query: PreparedQuery,
  scorer: SectionScorer,
  findersOf: (match: Match) => FinderOf,
): RankedMatch[] {
  const ranked = matches.map((match): RankedMatch => {
    const { search, document, score } = match;
    const sections = sectionsOf(search.live.segment, document);
    const fields = match.fields ?? search.live.segment.fields(document);
    const best = sections && scorer.best(match, fields, sections, findersOf(match));
    const whole = score - query.floorOf(score);
    const gain = best ? Math.max(best.score * search.boostOf(document), LEAST_SHARE * whole) : whole;
    return { ...match, fields, best, score: score + SECTION_WEIGHT * gain };
  });
  return ranked.sort(compareScores);
}
