// Finds the documents whose title, or whose file's name, is the query.
import { FILE_NAME, TITLE } from "../../base/fields.js";
import { shortTitle } from "../../base/file-facts.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import { SearchRun } from "../collect/search-run.js";
import type { Match } from "../collect/segment-search.js";
import { TopScoreCollector } from "../collect/top-scores.js";
import type { MatchOptions, Settings } from "../options/options.js";
import type { FinderOf } from "../sections/typed-finders.js";
import type { TypedName } from "../sections/typed-name.js";
import { hasSections } from "./by-section.js";

/** How many of the titles that hold the query are looked at, the shortest first, if none of the best is the query. */
export const SOUGHT_TITLES = 3;
export const MOST_TITLE_WORDS = 32;
const MOST_EXTRA_WORDS = 2;
const EXTENSION = /\.[^\s.]+$/;

/** Whether a match's title or file name has the query's words, in their order, and no others. */
export function isQuery(field: FieldValue, match: Match, run: SearchRun, name: TypedName, finderOf: FinderOf): boolean {
  const { analyzer } = run.snapshot;
  const typed = run.query?.typed ?? [];
  if (field.wordCount < typed.length) return false;
  if (typed.some((word) => finderOf(word).nextPassage(field, field.firstPassage) === field.endPassage)) return false;
  let { wordCount } = field;
  if (field.name === TITLE && hasSections(match)) {
    const origin = match.search.live.segment.origins.of(match.document);
    wordCount = analyzer.wordSpans(shortTitle(origin, field.text())).length;
  }
  // A word typed closed may stand split, and a file's name has its extension.
  if (wordCount > typed.length + MOST_EXTRA_WORDS) return false;
  let position = 0;
  for (const word of typed) {
    const place = finderOf(word)
      .placesIn(field, field.passageAt(position))
      .find(({ start }) => start === position);
    if (!place) return false;
    position = place.end;
  }
  if (name.isCode && name.offsetIn(field.text()) < 0) return false;
  if (position === wordCount) return true;
  if (position + 1 !== wordCount || field.name !== FILE_NAME || !EXTENSION.test(field.text())) return false;
  // The heading `form` is a better answer than the page forms.html.
  const words = analyzer.splitWords(field.text());
  return !hasSections(match) || typed.every(({ text }, at) => analyzer.fold(text) === analyzer.fold(words[at]));
}

/** Matches of a run whose titles hold its words as a phrase. A short text can leave such a document far down. */
export function titledLike(run: SearchRun, options: MatchOptions, settings: Settings): Match[] {
  const phrase = `${TITLE}:"${run.query?.typed.map(({ text }) => text).join(" ")}"`;
  const titles = new SearchRun(
    run.snapshot,
    phrase,
    { where: options.where, servesAnother: true },
    run.budget,
    settings,
  );
  const found = titles.feed(new TopScoreCollector(SOUGHT_TITLES)).matches();
  return found.flatMap(({ search, document }) => run.searches[search.number].matchOf(document) ?? []);
}
