/** What one version of the analysis does for one language. Segments store the results, so a version never changes. */
export interface Rules {
  /** The stemmer that `term` loads. */
  readonly vendored: string | undefined;
  wordSpans(text: string): [start: number, end: number][];
  fold(word: string): string;
  term(word: string, folded: string): string;
  otherTerms(word: string): string[];
  relatives(word: string): (other: string) => boolean;
}
