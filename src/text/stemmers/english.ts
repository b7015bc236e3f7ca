// Porter's stemmer, and before it the plurals and adverbs that it does not know.
import { load } from "#vendor";
import { quickened } from "./porter.js";

/** Each of the `stems`, with the plural's ending, stands for the same stem with the singular's. */
function plurals(plural: string, singular: string, stems: string): [string, string][] {
  return stems.split(/\s+/).map((stem) => [stem + plural, stem + singular]);
}

const SINGULARS = new Map([
  ...plurals(
    "i",
    "us",
    `alumn bronch cact coloss cirr discob eucalypt foc fung hippopotam humer incub loc menisc narciss
    nimb octop papyr rad radi rhomb sarcophag styl succub syllab termin thalam thesaur thromb tor uter`,
  ),
  ...plurals(
    "a",
    "um",
    `addend aquari atri auditori bacteri cerebell cili compendi consorti continu crani cremator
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
]);
TERMS.set("lense", "lens");

/** By a word's last letter. The first that fits is applied. They suit compounds too: grandchildren, bookshelves. */
const RESPELLINGS: Record<string, [RegExp, string][] | undefined> = {
  a: [
    [/(?<=bacteri|theli)a$/, "um"],
    [/(?<=hedr)a$/, "on"],
    [/(?<=..oma)ta$/, ""],
  ],
  d: [[/^([^aeiou]{2,3})ied$/, "$1y"]],
  e: [[/geese$/, "goose"]],
  h: [[/teeth$/, "tooth"]],
  i: [[/(?<=.[cmdn]ul|nucle|eol|cocc|bacill|embol)i$/, "us"]],
  n: [
    [/children$/, "child"],
    [/(?<!^(?:a|o|ra|se|hy|lu|car|sta))men$/, "man"],
  ],
  s: [
    [/sis$/, "ses"],
    [/(?<=kni|wi)ves$/, "fe"],
    [/(?<=wol|sel|.shel|.loa)ves$/, "f"],
    [/^([^aeiou]ie)s$/, "$1"],
    [/^([^aeiou]{2,3})ies$/, "$1y"],
    [/(?<=qui|fe|whi)zzes$/, "z"],
    [/childrens$/, "child"],
    [/(?<!^(?:a|o|ra|se|hy|lu|car|sta))mens$/, "man"],
  ],
  t: [[/feet$/, "foot"]],
  x: [[/(?<=eau)x$/, ""]],
  y: [
    [/(?<=...(?:ed|ing|ful|less))ly$/, ""],
    [/(?<!^(?:ear|gent|sing))(?<=[aeiouy][^aeiouy].*)(?<=[cdeghkmnrt])ly$/, ""],
    [/(?<=ous|ional)ly$/, ""],
  ],
};

/** Porter makes "virus" of viruses, but "viru" of virus. The exceptions would turn into names. */
const STEM_IN_US = /(?<!^(?:ab|per))(?<=..[^aeo]|.io|..[^h]o)us$/;

/** Plurals that are also forms of another word (leaves, lives), or words in their own right (media). Each keeps its term. */
const SHARED_PLURALS = Object.entries({
  axis: "axes",
  basis: "bases",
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

function respelled(word: string): string {
  const rule = RESPELLINGS[word[word.length - 1]]?.find(([ending]) => ending.test(word));
  return rule ? word.replace(...rule) : word;
}

export function loadEnglishStemmer(): (word: string) => string {
  const porter = quickened(load("stemmer-en"));
  return (word) => {
    const singular = SINGULARS.get(word) ?? word;
    const given = TERMS.get(singular);
    if (given) return given;
    const stem = porter(respelled(singular));
    return stem.endsWith("us") && STEM_IN_US.test(stem) ? stem.slice(0, -1) : stem;
  };
}
