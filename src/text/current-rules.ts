// Today's rules. Many stemmers need a word's accents (Italian "parlerò" is a verb's form, and "numero" is not), but people
// type without them. So a term is made from the accented word, and then folded. A search, which may have only the folded
// word, tries the few terms of `likelyTerms`; a word whose term would not be among them is stemmed without its accents.
import { fold, standardize } from "./fold.js";
import type { Language } from "./languages.js";
import type { Rules } from "./rules.js";
import { koreanForms, withoutParticles } from "./stemmers/korean.js";
import { wordSpans } from "./tokenizer.js";

/** Longer words are no words of any language, and would make the stemmers' expressions crawl. */
const MAX_STEMMED_UNITS = 40;
const DIGIT = /\d/;

export class CurrentRules implements Rules {
  private stemmer?: (word: string) => string;

  constructor(private readonly language: Language) {}

  get vendored(): Language["vendored"] {
    return this.language.vendored;
  }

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
    const terms = this.language.needsAccents && this.isStemmed(folded) ? this.likelyTerms(folded) : new Set<string>();
    for (const form of this.otherForms(folded)) terms.add(this.term(form, form));
    if (terms.size > 0) terms.delete(this.term(word, folded));
    return [...terms];
  }

  relatives(word: string): (other: string) => boolean {
    const folded = this.fold(word);
    const plainTerm = this.term(folded, folded);
    const forms = this.otherForms(folded);
    return (other) => {
      const plain = this.fold(other);
      return forms.includes(plain) || this.term(plain, plain) === plainTerm;
    };
  }

  /** Those that are stored under another word's term, as "leaves" is under that of "leave". */
  private otherForms(folded: string): string[] {
    return this.language.otherForms?.(folded) ?? koreanForms(folded);
  }

  private isStemmed(folded: string): boolean {
    return this.language.loadStemmer !== undefined && folded.length <= MAX_STEMMED_UNITS && !DIGIT.test(folded);
  }

  private stem(word: string): string {
    this.stemmer ??= this.language.loadStemmer?.();
    const stem = this.stemmer?.(word) || word;
    return this.language.needsAccents ? this.fold(stem) : stem;
  }

  /** Whatever the folded word or its stem starts with, and the same with a last letter that the stemmer changes. */
  private likelyTerms(folded: string): Set<string> {
    const terms = new Set<string>();
    const unprefixed = Array.from({ length: this.language.prefixLetters ?? 0 }, (_, at) => folded.slice(at + 1));
    for (const whole of [folded, this.stem(folded), ...unprefixed]) {
      for (let last = 0; last < whole.length; last++) {
        terms.add(whole.slice(0, last + 1));
        const changed = this.language.lastLetters?.[whole[last]];
        if (changed !== undefined && last > 0) terms.add(whole.slice(0, last) + changed);
      }
    }
    return terms;
  }
}
