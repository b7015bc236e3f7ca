// Terms as index format 1 stored them. They must never change.
import { load } from "#vendor";
import { fold } from "./fold.js";
import { wordSpans } from "./tokenizer.js";

const MAX_STEMMED_UNITS = 40;

/** Accented letters that folding keeps. */
const LETTERS: Record<string, string | undefined> = { no: "æøå", sv: "åäö" };

/** Words were folded before they were stemmed. These rules put back the accents of common endings. */
const ENDINGS: Record<string, [RegExp, string][] | undefined> = {
  es: [
    [/([au])cion$/, "$1ción"],
    [/([aei]r|log)ia(s|n|mos|is)?$/, "$1ía$2"],
    [/([aei])ran$/, "$1rán"],
    [/abamos$/, "ábamos"],
  ],
  fr: [
    [/ee(s?)$/, "ée$1"],
    [/erent$/, "èrent"],
    [/iere(s?|ment)$/, "ière$1"],
    [/(l|v|ic)ite(s?)$/, "$1ité$2"],
  ],
  it: [
    [/(l|v|ic)ita$/, "$1ità"],
    [/([ei])ra$/, "$1rà"],
    [/([ei])ro$/, "$1rò"],
  ],
  pt: [
    [/c(?:ao|oes)$/, "ção"],
    [/encia(s?)$/, "ência$1"],
    [/([ai])ve(?:l|is)$/, "$1vel"],
  ],
};

export class Version1Rules {
  constructor(
    private readonly language: string,
    private readonly formerPictographs: boolean,
  ) {}

  get vendored(): `stemmer-${string}` | undefined {
    return this.language === "none" ? undefined : `stemmer-${this.language}`;
  }

  wordSpans(text: string): [number, number][] {
    return wordSpans(text, this.formerPictographs);
  }

  fold(word: string): string {
    return fold(word, LETTERS[this.language]);
  }

  term(_word: string, folded: string): string {
    const { language, vendored } = this;
    if (!vendored || folded.length < 3 || folded.length > MAX_STEMMED_UNITS || /\d/.test(folded)) return folded;
    const stemmer = load(vendored);
    const endings = ENDINGS[language];
    if (!endings) return stemmer.stem(folded) || folded;
    const accented = endings.reduce((word, [ending, restored]) => word.replace(ending, restored), folded);
    return this.fold(stemmer.stem(accented)) || folded;
  }

  otherTerms(): string[] {
    return [];
  }

  relatives(): () => boolean {
    return () => false;
  }
}
