import { Budget } from "../../base/budget.js";
import { bodyStart } from "../../base/file-facts.js";
import { urlOf } from "../../base/links.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { SearchRun } from "../collect/search-run.js";
import { type SearchOptions, settingsOf } from "../options/options.js";
import { Bm25 } from "../score/bm25.js";
import { compareSections, SectionScorer } from "../sections/section-scorer.js";
import { type Section, sectionsOf } from "../sections/sections.js";
import { TextMap } from "../sections/text-map.js";
import { typedFinders } from "../sections/typed-finders.js";
import { TypedName } from "../sections/typed-name.js";
import { located } from "./locate.js";
import { makeSnippet, type Snippet } from "./snippet.js";

/** Postings may promise a word to a section that is only beside it, so more are tried than are wanted. */
const TRIES = 8;

export interface MatchingSection {
  section: Section;
  snippet: Snippet;
  url?: string;
}

/** The best `limit` sections of a document that have some of a query. Empty if it has no headings, or is unknown. */
export function matchingSections(
  snapshot: Snapshot,
  id: string,
  text: string,
  options: SearchOptions,
  budget = new Budget(options),
): MatchingSection[] {
  const settings = settingsOf(options);
  const found = snapshot.find(id);
  const sections = found && sectionsOf(found.live.segment, found.document);
  if (!sections) return [];
  const { query, searches } = new SearchRun(snapshot, text, { ...options, servesAnother: true }, budget, settings);
  const match = searches.find(({ live }) => live === found.live)?.matchOf(found.document);
  if (!query || !match?.fields) return [];

  const { segment } = found.live;
  const [origin, meta] = [segment.origins.of(found.document), segment.metas.of(found.document)];
  const name = new TypedName(text, options.typing);
  const scorer = new SectionScorer(query, new Bm25(snapshot, settings), snapshot.analyzer, name);
  const scored = scorer.scores(match, match.fields, sections, typedFinders(query, [match])(match));
  const finders = match.search.findersFor(found.document);
  const map = new TextMap(segment, match.fields.text);
  const matching: MatchingSection[] = [];
  for (const { section: number, isNamed } of scored.sort(compareSections).slice(0, TRIES * settings.limit)) {
    const section = sections.describe(number);
    const [from, to] = [Math.max(bodyStart(origin), sections.starts[number]), sections.starts[number + 1]];
    if (!section || from >= to) continue;
    const scope = { from, to, skipped: sections.contents, sections, at: isNamed ? from : undefined };
    const { snippet } = located(makeSnippet(finders, map, settings.snippetWords, scope), origin, section);
    if (!isNamed && !snippet.matches.some(([start]) => snippet.start + start >= from && snippet.start + start < to))
      continue;
    const url = urlOf(
      { id, meta, origin },
      { fileUrls: settings.fileUrls, anchor: section.anchor, page: snippet.page },
    );
    if (matching.push({ section, snippet, ...(url !== undefined && { url }) }) === settings.limit) break;
  }
  return matching;
}
