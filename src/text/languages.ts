// A language has natural's stemmer if that joins the forms that Snowball's vocabulary joins, and otherwise Snowball's.
// scripts/measure-languages.mjs measures that.
import { load } from "#vendor";
import { englishForms, loadEnglishStemmer } from "./stemmers/english.js";
import { stemUkrainian } from "./stemmers/ukrainian.js";

type Stem = (word: string) => string;

export interface Language {
  name: string;
  loadStemmer?: () => Stem;
  /** What `loadStemmer` loads, unless it is always at hand. */
  vendored?: string;
  /** Whether the stemmer must see a word before it is folded. */
  needsAccents?: boolean;
  /** What such a stemmer may turn a stem's last letter into, both folded: Turkish "köpeği" gives "köpek". */
  lastLetters?: Record<string, string | undefined>;
  /** The most letters that such a stemmer takes off a word's start only when it sees the accents. */
  prefixLetters?: number;
  /** Accented letters that folding keeps. */
  letters?: string;
  /** The forms that a folded word shares with another word, and so cannot share a term with. */
  otherForms?: (folded: string) => string[] | undefined;
}

/** Endings that are always written with an accent, and so can safely get it back; and forms that a stemmer misses. */
const RESPELLINGS: Record<string, [RegExp, string][] | undefined> = {
  Spanish: [
    [/(?<=[au])cion$/, "ción"],
    [/(?<=log|ir)ia(?=s?$)/, "ía"],
    [/(?<=..[aei]r)ia(?=(?:mos|is|n)$)/, "ía"],
    [/abamos$/, "ábamos"],
    [/(?<=i)e(?=(?:ra|se)mos$)/, "é"],
    [/(?<=^(?:actri|capa|cru|feli|jue|l[aá]pi|lu|nari|nue|pe|ra[ií]|ve|vo))ces$/, "z"],
  ],
  French: [
    [/ee(?=s?$)/, "ée"],
    [/iere(?=(?:s?|ment)$)/, "ière"],
    [/(?<!diff|h)erent$/, "èrent"],
    [/(?<=bil|..al|iv)ite(?=s?$)/, "ité"],
    [/(?<=bijou|caillou|chou|genou|hibou|cheveu|neveu|^(?:di|f|j|li|mili|enj)eu)x$/, ""],
    [/(?<=trav|vitr|cor)aux$/, "ail"],
  ],
  Portuguese: [
    [/(?:ao|[oõ]es)$/, "ão"],
    [/cão$/, "ção"],
    [/(?<=...)ais$/, "al"],
    [/(?<=[aeiou].*[^aeiou][eiou])ns$/, "m"],
    [/encia(?=s?$)/, "ência"],
    [/[aá]ve(?:l|is)$/, "ável"],
    [/[ií]ve(?:l|is)$/, "ível"],
    [/avamos$/, "ávamos"],
    [/(?<=..[aei]r)iamos$/, "íamos"],
  ],
  Swedish: [[/(?<=[aeiouyåäö].*[^aeiouyåäö][^aeiouyåäöh]|^år)(?<!dg|kr|[aeiouyåäö].*and)ets?$/, ""]],
};

function withStemmer(name: string, vendored: `${"stemmer" | "snowball"}-${string}`): Language {
  const rules = RESPELLINGS[name] ?? [];
  const loadStemmer = (): Stem => {
    const stemmer = load(vendored);
    return (word) => stemmer.stem(rules.reduce((spelled, rule) => spelled.replace(...rule), word));
  };
  return { name, vendored, loadStemmer };
}

function natural(name: string, code: string, more?: Partial<Language>): Language {
  return { ...withStemmer(name, `stemmer-${code}`), ...more };
}

function snowball(name: string, more?: Partial<Language>): Language {
  return { ...withStemmer(name, `snowball-${name}`), ...more };
}

/** The stemmer takes camere, bicchiere and militare for infinitives, and so parts them from camera, bicchieri and militari. */
function italianForms(word: string): string[] | undefined {
  if (!/..[aei]r[aeio]$/.test(word)) return undefined;
  return Array.from(word.endsWith("e") ? "aio" : "e", (vowel) => word.slice(0, -1) + vowel);
}

const needsAccents = true;

export const LANGUAGES: Record<string, Language> = {
  en: { name: "English", loadStemmer: loadEnglishStemmer, otherForms: englishForms },
  ar: snowball("Arabic", {
    needsAccents,
    // A hamza is folded away with the letter that carries it, and the stemmer takes it off that letter.
    lastLetters: { "\u0627": "\u0621", "\u0648": "\u0621", "\u064a": "\u0621" },
    prefixLetters: 3,
  }),
  ca: snowball("Catalan", { needsAccents }),
  cs: snowball("Czech", { needsAccents, lastLetters: { c: "k", z: "h" } }),
  da: snowball("Danish", { letters: "æøå" }),
  de: snowball("German"),
  el: snowball("Greek"),
  eo: snowball("Esperanto", { needsAccents }),
  es: natural("Spanish", "es", { needsAccents }),
  et: snowball("Estonian", { needsAccents }),
  eu: snowball("Basque"),
  fa: snowball("Persian", { needsAccents }),
  fi: snowball("Finnish", { letters: "äö" }),
  fr: natural("French", "fr", { needsAccents, lastLetters: { y: "i", c: "qu" } }),
  ga: snowball("Irish", { needsAccents }),
  hi: snowball("Hindi", { needsAccents }),
  hu: snowball("Hungarian", { needsAccents }),
  hy: snowball("Armenian"),
  id: snowball("Indonesian"),
  it: natural("Italian", "it", { needsAccents, otherForms: italianForms }),
  lt: snowball("Lithuanian", { needsAccents, lastLetters: { c: "t" } }),
  ne: snowball("Nepali", { needsAccents, lastLetters: { "\u0902": "न्" } }),
  nl: natural("Dutch", "nl"),
  no: natural("Norwegian", "no", { letters: "æøå" }),
  pl: snowball("Polish", { needsAccents }),
  pt: natural("Portuguese", "pt", { needsAccents }),
  ro: snowball("Romanian", { needsAccents }),
  ru: snowball("Russian"),
  sr: snowball("Serbian", { needsAccents }),
  st: snowball("Sesotho"),
  sv: snowball("Swedish", { letters: "åäö" }),
  ta: snowball("Tamil"),
  tr: snowball("Turkish", { needsAccents, lastLetters: { b: "p", d: "t", g: "k" } }),
  uk: { name: "Ukrainian", loadStemmer: () => stemUkrainian },
  yi: snowball("Yiddish"),
  none: { name: "no stemming and no stop words" },
};

export const DEFAULT_LANGUAGE = "en";
