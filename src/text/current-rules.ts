// Today's rules. A stemmer needs a word's accents (Italian "parlerò" is a verb's form, and "numero" is not), but people
// type without them. So a term is made from the accented word, and then folded; and it is kept only if a search can
// find it from the folded word alone, which tries the few terms of `likelyTerms`.
import { fold, standardize } from "./fold.js";
import type { Language } from "./languages.js";
import type { Rules } from "./rules.js";
import { koreanForms, withoutParticles } from "./stemmers/korean.js";
import { wordSpans } from "./tokenizer.js";

/** Longer words are no words of any language, and would make the stemmers' expressions crawl. */
const MAX_STEMMED_UNITS = 40;
const MIN_STEMMED_UNITS = 3;
const DIGIT = /\d/;

export class CurrentRules implements Rules {
  private stemmer?: (word: string) => string;

  constructor(private readonly language: Language) {}

  wordSpans(text: string): [number, number][] {
    return wordSpans(text);
  }

  fold(word: string): string {
    return fold(word, this.language.letters);
  }

  term(word: string, folded: string): string {
    const noun = withoutParticles(folded);
    if (!this.isStemmed(noun)) return noun;
    if (!this.language.needsAccents || noun !== folded || word === folded) return this.stem(noun);
    const term = this.stem(standardize(word));
    return folded.startsWith(term) || this.likelyTerms(folded).has(term) ? term : this.stem(folded);
  }

  otherTerms(word: string): string[] {
    const folded = this.fold(word);
    if (!this.language.needsAccents || !this.isStemmed(folded)) return [];
    const terms = this.likelyTerms(folded);
    terms.delete(this.term(word, folded));
    return [...terms];
  }

  otherForms(word: string): string[] {
    const folded = this.fold(word);
    return this.language.otherForms?.(folded) ?? koreanForms(folded);
  }

  private isStemmed(folded: string): boolean {
    const { length } = folded;
    const fits = length >= MIN_STEMMED_UNITS && length <= MAX_STEMMED_UNITS;
    return fits && this.language.loadStemmer !== undefined && !DIGIT.test(folded);
  }

  private stem(word: string): string {
    this.stemmer ??= this.language.loadStemmer?.();
    const stem = this.stemmer?.(word) || word;
    return this.language.needsAccents ? this.fold(stem) : stem;
  }

  /** The stem of the folded word, and whatever that word starts with. */
  private likelyTerms(folded: string): Set<string> {
    const terms = new Set([this.stem(folded)]);
    for (let length = folded.length; length > 0; length--) terms.add(folded.slice(0, length));
    return terms;
  }
}
