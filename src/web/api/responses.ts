// What the JSON API answers. The server and the page both compile against this file, so it imports nothing, and a
// change in the engine that would break a released shape fails to compile. Offsets count UTF-16 units.

export type Range = [from: number, to: number];

export interface Marked {
  text: string;
  matches: Range[];
}

export interface Described {
  id: string;
  title?: string;
  titleMatches?: Range[];
  meta?: Record<string, unknown>;
  /** Where the original is. */
  url?: string;
  /** By field, the values other than title and text that match. */
  fieldMatches?: Record<string, Marked[]>;
}

export interface Hit extends Described {
  score: number;
  snippet?: Snippet;
  section?: Section;
}

export interface Snippet extends Marked {
  start: number;
  line: number;
  more: boolean;
  page?: number;
}

export interface Section {
  heading: string;
  anchor?: string;
}

export interface MatchingSection {
  section: Section;
  snippet: Snippet;
  url?: string;
}

/** What the library's `passages` returns. */
export interface Stretch extends Marked, Pick<Hit, "id" | "title" | "meta" | "score" | "section" | "url"> {
  start: number;
  page?: number;
}

/** If `start` equals `end`, the heading is not in the text, as in a PDF's outline. */
export interface Heading extends Section {
  start: number;
  end: number;
  /** From 1 to 6, or 7 for a term that is being defined. */
  level: number;
}

export interface FacetCount {
  value: string | number | boolean;
  count: number;
  /** Of a range, which includes `from` and not `to`. */
  from?: string | number;
  to?: string | number;
}

export interface Bounds {
  min: string | number;
  max: string | number;
}

/** A key of the metadata, and whether it is worth offering as a facet and as a sort. */
export interface Key {
  key: string;
  kind: "number" | "date" | "time" | "text";
  facet: boolean;
  sort: boolean;
}

/** Where a part starts in its document's text, and how many matches it has. */
export interface PartOutline {
  start: number;
  matches: number;
}

export interface DocumentPart extends Described {
  /** Of the whole text. */
  length: number;
  parts: PartOutline[];
  /** Where each page or slide starts in the whole text. */
  pages?: number[];
  text: string;
  /** Within `text`, as are the headings. */
  matches: Range[];
  headings?: Heading[];
}

export interface CodedSymbol {
  text: string;
  /** A space is the usual gap: one space between two words, and in some places no text at all. */
  kind: "word" | "separator" | "space";
  bits: number;
  /** Whether a word was predicted from the one before it, and so needed no codeword. */
  guessed?: boolean;
}

export interface Passage {
  id: string;
  /** From 0. */
  number: number;
  passages: number;
  start: number;
  end: number;
  /** Those of the tokens, of the pattern and of the ending. */
  bits: number;
  /** What format 1 takes to say which gaps hold a separator. */
  patternBits: number;
  /** What rounding to whole bits adds, which may be below 0. */
  endingBits: number;
  tokens: CodedSymbol[];
}

export interface Term {
  word: string;
  term: string;
  occurrences: number;
  documents: number;
}

export type BytePart =
  | "order"
  | "models"
  | "wordPostings"
  | "separatorPostings"
  | "lexicon"
  | "documentTable"
  | "metadata"
  | "checksums"
  | "overhead";

export interface Stats {
  /** The file's name, without its folder. */
  name: string;
  format: number;
  language: string;
  fields: Record<string, number>;
  documents: number;
  deletedDocuments: number;
  segments: number;
  passages: number;
  words: number;
  spellings: number;
  separators: number;
  textBytes: number;
  fileBytes: number;
  bytes: Record<BytePart, number>;
}

/** By route under /api/. */
export interface Responses {
  search: Hit[];
  list: Hit[];
  similar: Hit[];
  passages: Stretch[];
  sections: MatchingSection[];
  facets: Record<string, FacetCount[]>;
  synonyms: (string[] | { from: string[]; to: string[] })[];
  bounds: Bounds | null;
  keys: Key[];
  values: (FacetCount["value"] | null)[][];
  completions: string[];
  count: { count: number };
  suggest: { suggestion: string | null };
  complete: { query: string };
  document: DocumentPart;
  highlight: Record<string, Marked[]>;
  passage: Passage;
  terms: { total: number; terms: Term[] };
  stats: Stats;
}

export interface Failure {
  error: { code: string; message: string };
}
