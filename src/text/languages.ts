// Each language has natural's stemmer if that joins the forms that Snowball's vocabulary joins, and otherwise Snowball's.
import { load } from "#vendor";
import { englishForms, loadEnglishStemmer } from "./stemmers/english.js";
import { stemUkrainian } from "./stemmers/ukrainian.js";

type Stem = (word: string) => string;

export interface Language {
  name: string;
  loadStemmer?: () => Stem;
  /** Whether the stemmer must see a word before it is folded. */
  needsAccents?: boolean;
  /** Accented letters that folding keeps. */
  letters?: string;
  /** The forms that a folded word shares with another word, and so cannot share a term with. */
  otherForms?: (folded: string) => string[] | undefined;
}

/** `endings` are respelled first: those that can only be an accented one, and plurals that the stemmer misses. */
function natural(code: string, ...endings: [RegExp, string][]): () => Stem {
  return () => {
    const stemmer = load(`stemmer-${code}`);
    return (word) => stemmer.stem(endings.reduce((spelled, rule) => spelled.replace(...rule), word));
  };
}

function snowball(name: string, more?: Partial<Language>): Language {
  const loadStemmer = (): Stem => {
    const stemmer = load("snowball").stemmerOf(name);
    return (word) => stemmer.stem(word);
  };
  return { name, loadStemmer, ...more };
}

const needsAccents = true;

export const LANGUAGES: Record<string, Language> = {
  en: { name: "English", loadStemmer: loadEnglishStemmer, otherForms: englishForms },
  ar: snowball("Arabic", { needsAccents }),
  ca: snowball("Catalan", { needsAccents }),
  cs: snowball("Czech", { needsAccents }),
  da: snowball("Danish", { letters: "æøå" }),
  de: snowball("German"),
  el: snowball("Greek"),
  eo: snowball("Esperanto", { needsAccents }),
  es: {
    name: "Spanish",
    needsAccents,
    loadStemmer: natural("es", [/(?<=[au])cion$/, "ción"], [/logia(?=s?$)/, "logía"], [/abamos$/, "ábamos"]),
  },
  et: snowball("Estonian", { needsAccents }),
  eu: snowball("Basque"),
  fa: snowball("Persian", { needsAccents }),
  fi: snowball("Finnish", { letters: "äö" }),
  fr: {
    name: "French",
    needsAccents,
    loadStemmer: natural("fr", [/ee(?=s?$)/, "ée"], [/iere(?=(?:s?|ment)$)/, "ière"]),
  },
  ga: snowball("Irish", { needsAccents }),
  hi: snowball("Hindi"),
  hu: snowball("Hungarian", { needsAccents }),
  hy: snowball("Armenian"),
  id: snowball("Indonesian"),
  it: { name: "Italian", needsAccents, loadStemmer: natural("it") },
  lt: snowball("Lithuanian", { needsAccents }),
  ne: snowball("Nepali"),
  nl: { name: "Dutch", loadStemmer: natural("nl") },
  no: { name: "Norwegian", letters: "æøå", loadStemmer: natural("no") },
  pl: snowball("Polish", { needsAccents }),
  pt: {
    name: "Portuguese",
    needsAccents,
    loadStemmer: natural(
      "pt",
      [/[cç](?:ao|[oõ]es)$/, "ção"],
      [/encia(?=s?$)/, "ência"],
      [/avel$/, "ável"],
      [/ivel$/, "ível"],
    ),
  },
  ro: snowball("Romanian", { needsAccents }),
  ru: snowball("Russian"),
  sr: snowball("Serbian", { needsAccents }),
  st: snowball("Sesotho"),
  sv: snowball("Swedish", { letters: "åäö" }),
  ta: snowball("Tamil"),
  tr: snowball("Turkish", { needsAccents }),
  uk: { name: "Ukrainian", loadStemmer: () => stemUkrainian },
  yi: snowball("Yiddish"),
  none: { name: "no stemming and no stop words" },
};

export const DEFAULT_LANGUAGE = "en";
