// The best stretches of text for a query. Postings say where to look, and only the most promising places are decoded.
import { Budget } from "../../base/budget.js";
import type { Metadata } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { pageAt, shortTitle } from "../../base/file-facts.js";
import { Heap } from "../../base/heap.js";
import { urlOf } from "../../base/links.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { noticeExclusions } from "../collect/exclusion-notices.js";
import { SearchRun } from "../collect/search-run.js";
import { compareScores } from "../collect/top-scores.js";
import { checkWhole, type MatchOptions, type SearchOptions, type Settings, settingsOf } from "../options/options.js";
import { expanded } from "../rank/expand.js";
import type { Section } from "../sections/sections.js";
import { findLeads, type Lead, type Source } from "./leads.js";
import { type Region, type Stretch, Stretches } from "./stretches.js";

/** Which stretches of text come back. */
export interface PassageOptions
  extends Omit<MatchOptions, "distinct">,
    Pick<SearchOptions, "boost" | "fileUrls" | "k1" | "b"> {
  /** About how many words each has: 200 by default, and at most 10,000. */
  words?: number;
  /** How many to return: 10 by default. `Infinity` returns all. */
  limit?: number;
  /** The most to return from one document. There is no such limit by default. */
  perDocument?: number;
}

/** A stretch of a document's text that matches a query. Offsets count UTF-16 units. */
export interface Passage<Meta = Metadata> {
  id: string;
  title?: string;
  meta?: Meta;
  /** Higher is better. */
  score: number;
  /** The document's own text, from `start` on. */
  text: string;
  start: number;
  /** The [from, to) of each match within `text`, in order. */
  matches: [number, number][];
  /** The heading above it, if there is one. */
  section?: Section;
  /** The page or slide, from 1, of its first match. Only for files that have them. */
  page?: number;
  /** Where the original is, as in a hit. */
  url?: string;
}

/** At least this many places are decoded and compared, and twice as many as are wanted. */
const COMPARED = 30;
/** The work on one stretch grows with the square of its sentences. */
const MOST_WORDS = 10_000;

export function passages(
  snapshot: Snapshot,
  query: string,
  options: PassageOptions,
  budget = new Budget(options),
): Passage[] {
  const settings = settingsOf(options);
  checkWhole("words", options.words ?? 1, 1);
  const words = Math.min(options.words ?? 200, MOST_WORDS);
  const perDocument = options.perDocument ?? Number.POSITIVE_INFINITY;
  if (perDocument !== Number.POSITIVE_INFINITY) checkWhole("perDocument", perDocument, 1);
  if (typeof query !== "string") throw new ForewordError("BAD_OPTION", "A query must be a string.");
  const run = new SearchRun(snapshot, query, expanded(snapshot, query, options, budget), budget, { ...settings, b: 0 });
  if ((options as MatchOptions).distinct)
    run.notify?.("distinct passages", () => "passages ignores distinct, but takes perDocument.");
  if (settings.limit === 0) return [];
  const chosen = new Chooser(findLeads(run, settings, words, settings.limit), settings, words, perDocument).choose();
  noticeExclusions(run, query, options);
  if (chosen.length === 0) noticeQuotes(run, query, options);
  return chosen.map((choice) => toPassage(choice, settings));
}

interface Choice {
  document: Stretches;
  region: Region;
  stretch: Stretch;
}

function compareChoices(a: Choice, b: Choice): number {
  return (
    b.stretch.score - a.stretch.score ||
    compareScores(a.document.source.match, b.document.source.match) ||
    a.stretch.from - b.stretch.from
  );
}

function compareLeads(a: Lead, b: Lead): number {
  return b.estimate - a.estimate || compareScores(a.source.match, b.source.match) || a.passage - b.passage;
}

class Chooser {
  private readonly leads: Heap<Lead>;
  private readonly choices = new Heap<Choice>((a, b) => compareChoices(a, b) < 0);
  /** Undefined for a candidate that does not match after all. */
  private readonly documents = new Map<Source, Stretches | undefined>();
  private sound = 0;

  constructor(
    leads: Lead[],
    private readonly settings: Settings,
    private readonly words: number,
    private readonly perDocument: number,
  ) {
    this.leads = new Heap((a, b) => compareLeads(a, b) < 0, leads);
  }

  /** Takes the best stretch, and makes its region offer another, until there are enough. */
  choose(): Choice[] {
    const { limit } = this.settings;
    const chosen: Choice[] = [];
    while (chosen.length < limit) {
      this.decodeLeads(Math.max(COMPARED, 2 * (limit - chosen.length)) - chosen.length);
      if (this.choices.size === 0) break;
      const choice = this.choices.pop();
      const { document, region, stretch } = choice;
      if (region.isAsPromised) this.sound--;
      if (document.takenCount >= this.perDocument) continue;
      if (document.isFree(stretch)) {
        document.take(stretch);
        chosen.push(choice);
      }
      this.offer(document, region);
    }
    return chosen.sort(compareChoices);
  }

  /** A place that lacks a phrase whose words it has does not count towards `wanted`. */
  private decodeLeads(wanted: number): void {
    while (this.sound < Math.max(wanted, COMPARED / 3) && this.leads.size > 0) {
      const { source, passage } = this.leads.pop();
      const document = this.documentOf(source);
      if (document && document.takenCount < this.perDocument) this.offer(document, document.regionAround(passage));
    }
  }

  private offer(document: Stretches, region: Region): void {
    document.source.match.search.budget.spend(region.sentences.length);
    const stretch = document.bestIn(region);
    if (!stretch) return;
    this.choices.push({ document, region, stretch });
    if (region.isAsPromised) this.sound++;
  }

  private documentOf(source: Source): Stretches | undefined {
    if (!this.documents.has(source)) {
      const { search, document, score } = source.match;
      this.documents.set(source, search.confirm(document, score) && new Stretches(source, this.settings, this.words));
    }
    return this.documents.get(source);
  }
}

function toPassage({ document: { source, origin, sections }, stretch }: Choice, { fileUrls }: Settings): Passage {
  const { search, document, fields } = source.match;
  const { segment } = search.live;
  const { from: start, score, text, matches } = stretch;
  const id = segment.ids.of(document);
  const title = fields?.title && shortTitle(origin, fields.title.text());
  const meta = segment.metas.of(document);
  const section = sections?.describe(sections.at(start));
  const page = pageAt(origin, start + (matches[0]?.[0] ?? 0));
  const url = urlOf({ id, meta, origin }, { fileUrls, anchor: section?.anchor, page });
  const passage: Passage = { id, title, meta, score, text, start, matches, section, page, url };
  return Object.fromEntries(Object.entries(passage).filter(([, value]) => value !== undefined)) as Passage;
}

/** A question is often passed on as someone wrote it, and its quotation marks then demand a phrase. */
function noticeQuotes(run: SearchRun, query: string, options: PassageOptions): void {
  if (options.plain || !/["“”„«»]/.test(query)) return;
  run.notify?.("quotes in a question", () => {
    const plain = new SearchRun(run.snapshot, query, { ...options, plain: true, servesAnother: true }, run.budget);
    if (plain.searches.every((search) => search.candidates().length === 0)) return undefined;
    return "Nothing has the quoted words just as they stand. The option plain (--plain) reads a question as words alone.";
  });
}
