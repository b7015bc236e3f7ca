// The default ranking's second step. The best few matches are scored again: by their sections, and for what only
// decoding can show. Scores only rise, and the few are the same for every page, so paging is stable.

import { Best } from "../../base/best.js";
import { FILE_NAME, TEXT, TITLE } from "../../base/fields.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import type { SearchRun } from "../collect/search-run.js";
import type { Match } from "../collect/segment-search.js";
import { compareScores, TopScoreCollector } from "../collect/top-scores.js";
import type { PreparedQuery } from "../match/prepared.js";
import type { MatchOptions, Settings } from "../options/options.js";
import { Bm25 } from "../score/bm25.js";
import { SectionScorer } from "../sections/section-scorer.js";
import { type FinderOf, typedFinders } from "../sections/typed-finders.js";
import { TypedName } from "../sections/typed-name.js";
import { hasSections, type RankedMatch, rankBySection, SECTION_WEIGHT } from "./by-section.js";
import { Nearness, type Pair, pairsOf } from "./nearness.js";
import { isQuery, MOST_TITLE_WORDS, SOUGHT_TITLES, titledLike } from "./titles.js";
import { findVerbatim } from "./verbatim.js";

/** How many matches may be decoded. */
const RESCORED = 30;
/** How many are ranked by section. A long page with one section on the subject starts far down. */
const RANKED_BY_SECTION = 100;
/** The most matches that can leave the order of the first step. They come before all others. */
export const MOST_RESCORED = RANKED_BY_SECTION + SOUGHT_TITLES;

/** The `wanted` best matches of a run, in order. */
export function bestMatches(run: SearchRun, options: MatchOptions, settings: Settings, wanted: number): RankedMatch[] {
  const { query } = run;
  if (!query || settings.ranking === "bm25") return collect(run, wanted);
  return new Rescorer(run, query, options, settings).best(wanted);
}

function collect(run: SearchRun, wanted: number): Match[] {
  return run.feed(new TopScoreCollector(wanted)).matches();
}

interface Candidate {
  match: RankedMatch;
  /** Those that count. */
  fields: FieldValue[];
  finderOf: FinderOf;
  /** Its title or its file's name, if that is the query. */
  named: FieldValue | undefined;
  nearness: Nearness;
  /** What its gain for nearness is multiplied by. */
  factor: number;
}

class Rescorer {
  private readonly bm25: Bm25;
  private readonly name: TypedName;
  private readonly pairs: Pair[];
  /** The fields that may be the query as a whole. */
  private readonly nameFields: string[];
  /** Sections make scores larger, and what is added for nearness must keep up. */
  private scale = 1;

  constructor(
    private readonly run: SearchRun,
    private readonly query: PreparedQuery,
    private readonly options: MatchOptions,
    private readonly settings: Settings,
  ) {
    const { snapshot } = run;
    this.bm25 = new Bm25(snapshot, settings);
    this.name = new TypedName(query.text, options.typing);
    this.pairs = pairsOf(query.typed, this.bm25);
    const mayBeName = query.typed.length > 0 && query.typed.length <= MOST_TITLE_WORDS;
    this.nameFields = (mayBeName ? [TITLE, FILE_NAME] : []).filter(
      (field) => snapshot.fieldSizes.get(field)?.words && this.bm25.weightOf(field) > 0,
    );
  }

  best(wanted: number): RankedMatch[] {
    const { run, query, nameFields } = this;
    if (this.pairs.length === 0 && nameFields.length === 0 && !this.name.isCode) return collect(run, wanted);
    const { found, findersOf } = this.bySection(wanted);
    const candidates = found.slice(0, RESCORED).map((match) => this.consider(match, findersOf(match)));
    if (nameFields.includes(TITLE) && found.length >= RESCORED && !candidates.some(({ named }) => named)) {
      const titled = titledLike(run, this.options, this.settings);
      const ownFindersOf = typedFinders(query, titled);
      for (const match of titled) {
        const candidate = this.consider(match, ownFindersOf(match));
        if (candidate.named) candidates.push(candidate);
      }
    }
    const isCandidate = (match: Match): boolean =>
      candidates.some(({ match: { search, document } }) => search === match.search && document === match.document);
    const rest = found.slice(RESCORED).filter((match) => !isCandidate(match));
    return [...this.bestOf(candidates, wanted), ...rest].slice(0, wanted);
  }

  /** At least the `wanted` best matches, ranked by section if any of the first have headings. */
  private bySection(wanted: number): { found: RankedMatch[]; findersOf: (match: Match) => FinderOf } {
    const { run, query } = this;
    let found = collect(run, Math.max(wanted, RESCORED));
    const first = found.slice(0, RESCORED);
    if (!first.some(hasSections)) return { found, findersOf: typedFinders(query, first) };
    if (found.length >= RESCORED && wanted < RANKED_BY_SECTION) {
      for (const search of run.searches) search.release();
      found = collect(run, RANKED_BY_SECTION);
    }
    const head = found.slice(0, RANKED_BY_SECTION);
    const findersOf = typedFinders(query, head);
    const scorer = new SectionScorer(query, this.bm25, run.snapshot.analyzer, this.name);
    this.scale = 1 + SECTION_WEIGHT;
    return { found: [...rankBySection(head, query, scorer, findersOf), ...found.slice(head.length)], findersOf };
  }

  private consider(match: RankedMatch, finderOf: FinderOf): Candidate {
    const { search, document } = match;
    // The hit's snippet is likely to want a passage that is decoded here.
    match.fields ??= search.live.segment.fields(document);
    const fields = match.fields.all.filter(({ name }) => this.bm25.weightOf(name) > 0);
    const named = fields.find(
      (field) => this.nameFields.includes(field.name) && isQuery(field, match, this.run, this.name, finderOf),
    );
    const nearness = new Nearness(this.pairs, fields, finderOf, search.budget);
    return { match, fields, finderOf, named, nearness, factor: this.scale * search.boostOf(document) };
  }

  /** Decodes the most promising first, until none of the rest could take a place. */
  private bestOf(candidates: Candidate[], wanted: number): RankedMatch[] {
    const { query, name } = this;
    // A lead of this much puts a match above all that lack it.
    const lead = Math.max(
      0,
      ...candidates.map(
        ({ match: { score }, nearness, factor }) => score - query.floorOf(score) + factor * nearness.most,
      ),
    );
    const titleLead = candidates.some(({ named }) => named?.name === FILE_NAME) ? 2 * lead : lead;
    const verbatimLead = name.isCode ? lead : 0;
    const bounded = candidates.map((candidate) => {
      const { match, named, nearness, factor } = candidate;
      const sure = match.score + (named === undefined ? 0 : named.name === TITLE ? titleLead : lead);
      return { ...candidate, sure, bound: { ...match, score: sure + factor * nearness.most + verbatimLead } };
    });
    bounded.sort((a, b) => compareScores(a.bound, b.bound));
    const best = new Best<RankedMatch>(wanted, compareScores);
    for (const { match, fields, finderOf, nearness, factor, sure, bound } of bounded) {
      if (!best.hasPlaceFor(bound)) break;
      const isInHeading = match.best?.isVerbatim === true;
      const verbatim =
        name.isCode && !isInHeading
          ? findVerbatim(name, query.typed.map(finderOf), fields, this.run.budget)
          : undefined;
      const score = sure + factor * nearness.gain() + (isInHeading || verbatim ? verbatimLead : 0);
      best.offer({ ...match, score, verbatimAt: verbatim?.field.name === TEXT ? verbatim.offset : undefined });
    }
    return best.inOrder();
  }
}
