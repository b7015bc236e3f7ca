// The languages for which natural has a stemmer that works. Its Persian one changes nothing, and its Japanese one
// needs whole katakana words, which the tokenizer does not make.
import { quickened, type Stemmer } from "./english.js";

export interface Language {
  name: string;
  /** Modules, so that only one file of natural is loaded: the whole package takes most of a second. */
  stemmer?: string;
  stopWords?: string | string[];
  /** Words of natural's stop list that people do search for. */
  contentWords?: string[];
  oneLetterWords?: string;
  elided?: string;
  /** Accented letters that folding keeps. */
  letters?: string;
  /**
   * A word is folded before it is stemmed, so that it is found with or without its accents. These rules put back the
   * accents of common endings, which the stemmer needs to see.
   */
  endings?: [RegExp, string][];
  adapt?: (stemmer: Stemmer) => Stemmer;
}

const stemmer = (file: string): string => `natural/lib/natural/stemmers/${file}.js`;
const stopWords = (suffix: string): string => `natural/lib/natural/util/stopwords${suffix}.js`;

function porter(name: string, code: string, more: Partial<Language> = {}): Language {
  return { name, stemmer: stemmer(`porter_stemmer_${code}`), stopWords: stopWords(`_${code}`), ...more };
}

/** The list that natural uses for German has nouns such as Mensch and Zeit in it. */
const GERMAN_STOP_WORDS =
  `aber als am an auch auf aus bei bin bis da das dass dem den der des die du durch ein eine einem
  einen einer eines er es für hat haben ich ihr im in ist mit nach nicht noch oder sich sie sind so über um und vom von
  vor war was wenn wer werden wie wir wird wo zu zum zur`.split(/\s+/);

export const LANGUAGES: Record<string, Language> = {
  en: {
    name: "English",
    stemmer: stemmer("porter_stemmer"),
    stopWords: stopWords(""),
    contentWords: "came come get got like make never said see still take way well".split(" "),
    oneLetterWords: "ai",
    adapt: quickened,
  },
  de: porter("German", "de", { stopWords: GERMAN_STOP_WORDS }),
  es: porter("Spanish", "es", {
    oneLetterWords: "aeoy",
    endings: [
      [/([au])cion$/, "$1ción"],
      [/([aei]r|log)ia(s|n|mos|is)?$/, "$1ía$2"],
      [/([aei])ran$/, "$1rán"],
      [/abamos$/, "ábamos"],
    ],
  }),
  fr: porter("French", "fr", {
    contentWords: ["avions", "été", "aura", "sommes"],
    oneLetterWords: "ay",
    elided: "c d j l m n s t qu jusqu lorsqu puisqu quoiqu",
    endings: [
      [/ee(s?)$/, "ée$1"],
      [/erent$/, "èrent"],
      [/iere(s?|ment)$/, "ière$1"],
      [/(l|v|ic)ite(s?)$/, "$1ité$2"],
    ],
  }),
  id: { name: "Indonesian", stemmer: stemmer("indonesian/stemmer_id"), stopWords: stopWords("_id") },
  it: porter("Italian", "it", {
    oneLetterWords: "aeio",
    elided: "c d l m s t v un gl all dall dell nell sull coll agl dagl degl negl sugl quest quell",
    endings: [
      [/(l|v|ic)ita$/, "$1ità"],
      [/([ei])ra$/, "$1rà"],
      [/([ei])ro$/, "$1rò"],
    ],
  }),
  nl: porter("Dutch", "nl"),
  no: porter("Norwegian", "no", { oneLetterWords: "i", letters: "æøå" }),
  pt: porter("Portuguese", "pt", {
    oneLetterWords: "aeo",
    endings: [
      [/c(?:ao|oes)$/, "ção"],
      [/encia(s?)$/, "ência$1"],
      [/([ai])ve(?:l|is)$/, "$1vel"],
    ],
  }),
  ru: porter("Russian", "ru"),
  sv: porter("Swedish", "sv", { oneLetterWords: "i", letters: "åäö" }),
  uk: porter("Ukrainian", "uk"),
  none: { name: "no stemming and no stop words" },
};

export const DEFAULT_LANGUAGE = "en";
