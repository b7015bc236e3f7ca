// Porter's stemmer, and before it the plurals and adverbs that it does not know.
import { load } from "#vendor";
import { endingTest } from "./ending.js";
import { quickened } from "./porter.js";

const MIN_STEMMED_LETTERS = 3;

/** Each of the `stems`, with the plural's ending, stands for the same stem with the singular's. */
function plurals(plural: string, singular: string, stems: string): [string, string][] {
  return stems.split(/\s+/).map((stem) => [stem + plural, stem + singular]);
}

const SINGULARS = new Map([
  ...plurals(
    "i",
    "us",
    `alumn bronch cact coloss cirr discob eucalypt foc fung hippopotam humer incub loc menisc narciss
    nimb octop papyr radi rhomb sarcophag styl succub syllab termin thalam thesaur thromb tor uter`,
  ),
  ...plurals(
    "a",
    "um",
    `addend aquari atri auditori bacteri cerebell cili compendi consorti continu crani crematori
    curricul desiderat dict effluvi empori equilibri errat extrem flagell for gymnasi honorari inocul maxim memorand
    millenni minim moment moratori myceli optim ov phyl planetari podi quant referend rostr sanatori sept ser simulacr
    spectr stadi strat substrat symposi trapezi ultimat vacu`,
  ),
  ...plurals("a", "on", "automat criteri gangli mitochondri noumen phenomen protozo spermatozo tax"),
  ...plurals("ices", "ex", "ap cod cort ind lat simpl vert vort"),
  ...plurals("ices", "ix", "append cerv hel matr rad var"),
  ...plurals("ta", "", "dogma lemma schema stigma stoma trauma"),
  ...plurals("im", "", "cherub kibbutz seraph"),
  ...plurals("i", "o", "concert graffit librett paparazz temp virtuos"),
  ...plurals("ice", "ouse", "m dorm fieldm titm l headl woodl"),
  ...plurals("ves", "f", "cal dwar el hoo loa scar shea thie tur whar"),
  ...Object.entries({
    corpora: "corpus",
    ephemerides: "ephemeris",
    foramina: "foramen",
    genera: "genus",
    larynges: "larynx",
    monies: "money",
    oxen: "ox",
    passersby: "passerby",
    phalanges: "phalanx",
    testes: "testis",
    theses: "thesis",
  }),
]);

/** Porter takes these for plurals. Nouns in -us and -sis have rules of their own. */
const SINGULAR_IN_S =
  `alias atlas bias bus canvas chrysalis christmas clitoris dais gas ibis iris lens mantis metropolis
  minibus pancreas pelvis penis plus proboscis rhinoceros thermos trellis yes`.split(/\s+/);

/** Words that are given their term, and not stemmed. */
const TERMS = new Map([
  ...SINGULAR_IN_S.flatMap((noun) =>
    ["", "es", "ed", "ing", "ses", "sed", "sing"].map((ending): [string, string] => [noun + ending, noun]),
  ),
  ...["basis", "testis", "thesis"].map((noun): [string, string] => [noun, noun]),
  ...["exceed", "proceed", "succeed"].flatMap((verb) =>
    ["", "s"].map((ending): [string, string] => [verb + ending, verb]),
  ),
  ["canvass", "canvas"],
  ["lense", "lens"],
]);

/** The first that fits is applied. They suit compounds too: grandchildren, bookshelves. */
const RESPELLINGS: [RegExp, string][] = [
  [/(?<=bacteri|theli)a$/, "um"],
  [/(?<=hedr)a$/, "on"],
  [/(?<=..oma)ta$/, ""],
  [/^([^aeiou]ie)d$/, "$1"],
  [/^([^aeiou]{2,3})ied$/, "$1y"],
  [/geese$/, "goose"],
  [/^([^aeiou])ying$/, "$1ie"],
  [/teeth$/, "tooth"],
  [/(?<=.[cmdn]ul|nucle|eol|cocc|bacill|embol)i$/, "us"],
  [/childrens?$/, "child"],
  [/(?<!^(?:a|o|ra|se|hy|lu|car|sta))mens?$/, "man"],
  [/sis$/, "ses"],
  [/(?<=kni|wi)ves$/, "fe"],
  [/(?<=wol|sel|.shel|.loa)ves$/, "f"],
  [/^([^aeiou]ie)s$/, "$1"],
  [/^([^aeiou]{2,3})ies$/, "$1y"],
  [/(?<=qui|fe|whi)zzes$/, "z"],
  [/feet$/, "foot"],
  [/(?<=eau)x$/, ""],
  [/(?<=...(?:ed|ing|ful|less))ly$/, ""],
  [/(?<!^(?:ear|gent|on|sing|ug))(?<=[aeiouy][^aeiouy].*)(?<=[cdeghkmnrt])ly$/, ""],
  [/(?<=ous|ional)ly$/, ""],
];

/** Porter makes "virus" of viruses, but "viru" of virus. The exceptions would turn into names. */
const isStemInUs = endingTest(["(?<=..[^aeo]|.io|..[^h]o)(?<!^ab|^per)us"]);

/** Plurals that are also forms of another word (leaves, lives), or words in their own right (media). Each keeps its term. */
const SHARED_PLURALS = Object.entries({
  axis: "axes",
  basis: "bases",
  brother: "brethren",
  datum: "data",
  die: "dice",
  ellipsis: "ellipses",
  half: "halves",
  leaf: "leaves",
  life: "lives",
  medium: "media",
  penny: "pence",
  person: "people",
  shelf: "shelves",
  staff: "staves",
});
const OTHER_FORMS = new Map([...SHARED_PLURALS, ...SHARED_PLURALS.map(([one, many]): [string, string] => [many, one])]);

export function englishForms(word: string): string[] | undefined {
  const form = OTHER_FORMS.get(word);
  return form === undefined ? undefined : [form];
}

/** Porter makes "us" of use and using, and "on" of one. */
const SHORT_WORD_IN_E = /^[aeiou][^aeiouxy][ei]/;

/** Mends a stem that Porter gives to only some of a word's forms, or to another word too. */
function evened(stem: string, word: string): string {
  const last = stem.length - 1;
  if (last === 1 && SHORT_WORD_IN_E.test(word)) return `${stem}e`;
  if (stem[last] === "s") return isStemInUs(stem) ? stem.slice(0, last) : stem;
  if (stem[last] !== "i") return stem;
  // "biologi" of biology, but "biolog" of biological.
  if (stem.endsWith("ologi")) return stem.slice(0, last);
  // "emploi" of employ, but "employ" of employment.
  return word[last] === "y" && "aeou".includes(word[last - 1]) ? word.slice(0, last + 1) : stem;
}

export function loadEnglishStemmer(): (word: string) => string {
  const porter = quickened(load("stemmer-en"));
  const mayBeRespelled = endingTest(RESPELLINGS.map(([ending]) => ending.source));
  const stem = (word: string): string => {
    const rule = mayBeRespelled(word) ? RESPELLINGS.find(([ending]) => ending.test(word)) : undefined;
    return evened(porter(rule ? word.replace(...rule) : word), word);
  };
  return (word) => {
    if (word.length < MIN_STEMMED_LETTERS) return word;
    const singular = SINGULARS.get(word) ?? word;
    return TERMS.get(singular) ?? stem(singular);
  };
}
