// British and American spellings. A rule that fitted any word would also pair tour with tor, so most list their words.

import { listed } from "../terms/entries.js";
import { loneText, type Source, VARIANT } from "./alternative.js";

/** What comes before, the British letters, the American ones, and what follows. */
const RULES: [before: string, british: string, american: string, after: string][] = [
  [
    "arb|ard|arm|behavi|cand|clam|col|demean|endeav|fav|ferv|flav|glam|harb|hon|hum|lab|neighb|od|parl|ranc|rig|rum|sav|savi|splend|succ|tum|val|vap|vig",
    "our",
    "or",
    "",
  ],
  [
    "calib|cent|fib|^(?:milli|centi|deci|kilo|micro|nano)?(?:met|lit)|lust|meag|^mit|^nit|^och|sab|scept|sepulch|somb|spect|theat",
    "re",
    "er",
    "(?:s|piece|line|glass|board)?$",
  ],
  ["cent", "red", "ered", "$"],
  ["cent", "ring", "ering", "$"],
  ["man", "oeuvre", "euver", "s?$"],
  ["man", "oeuvr", "euver", "ed|ing|ab"],
  ["[a-z]{2}[^aeiou]|[a-z]{3}[aeo]", "is", "iz", "(?:e[drs]?|ers|ing|ingly|ations?|ational|able|ability|ements?)$"],
  ["[a-z]{2}l", "ys", "yz", "(?:e[drs]?|ers|ing|able)$"],
  ["def|off|pret|lic", "ence", "ense", "(?:s|d|less)?$"],
  ["^pract", "is", "ic", "(?:e[ds]?|ing)$"],
  ["anal|catal|dial|epil|monol|prol|homol", "ogue", "og", "s?$"],
  ["catal", "ogu", "og", "ed|ing|er"],
  ["program|^(?:kilo|milli|centi)?gram", "me", "", "s?$"],
  [
    "bevel|cancel|channel|chisel|counsel|dial|duel|enamel|equal|fuel|funnel|grovel|initial|jewel|label|level|libel|marshal|marvel|model|panel|pedal|pencil|quarrel|ravel|revel|rival|shovel|signal|spiral|stencil|swivel|total|towel|tunnel|wool",
    "l",
    "",
    "(?:ed|ing|ers?|ors?|ous|ously|en|ists?)$",
  ],
  ["^jewel", "lery", "ry", "$"],
  ["^(?:enrol|fulfil|instal|instil|distil|enthral|appal|skil|wil)", "", "l", "(?:s|ments?|ful|fully)?$"],
  [
    "^(?:an|h|leuk|p|orthop|gyn|encyclop|isch|septic|tox|glyc|hypoglyc|pal|arch|medi|c|f|)",
    "ae",
    "e",
    "m[io]|mat|sth|di[ac]|dop|col|ont|olo|olit|val|sarean|sium|c(?:es|al)$|tiolog",
  ],
  ["^(?:f|diarrh|gonorrh|hom|apn|c|)", "oe", "e", "t(?:us|al)|a$|opath|strogen|sophag|dema|liac"],
  ["judg|acknowledg|abridg", "e", "", "ment"],
  ["^(?:m|sm)", "ou", "o", "l(?:d|t$|t(?:ed|ing))"],
  ["^s", "c", "k", "eptic"],
  ["sul", "ph", "f", "ur|ate|ide|ite"],
  ["^gr", "e", "a", "y(?:s|ed|ing|ish|scale|er|est)?$"],
  ["^pl", "ough", "ow", "(?:s|ed|ing|man|men|share)?$"],
  ["^alumin", "i", "", "um$"],
  ["^a", "ero", "ir", "planes?$"],
  ["^art", "e", "i", "facts?$"],
  ["^ag", "e", "", "ing$"],
  ["^co", "s", "z", "y$|i(?:er|est|ly|ness)$"],
  ["^m", "ou", "u", "stache"],
  ["^p", "y", "a", "jamas?$"],
  ["^t", "y", "i", "res?$"],
  ["^yog", "h", "", "urts?$"],
];

interface Rewrite {
  from: RegExp;
  to: string;
}

let rewrites: Rewrite[] | undefined;
let anyRule: RegExp | undefined;

export const britishAndAmerican: Source = (bare, { analyzer, lookup }) => {
  const text = loneText(bare)?.toLowerCase();
  if (!text || analyzer.language !== "en") return [];
  const entries = otherSpellings(text).flatMap((other) =>
    // The stem of organize is also that of organ, so a form must have the other spelling too.
    lookup.entriesOf({ text: other, match: "stem" }).filter(({ form }) => otherSpellings(form).length > 0),
  );
  return entries.length > 0 ? [{ words: [listed(text, entries)], likeness: VARIANT }] : [];
};

/** Of a word in small letters. Some are no words, which does no harm. */
export function otherSpellings(word: string): string[] {
  rewrites ??= RULES.flatMap(([before, british, american, after]) =>
    [
      [british, american],
      [american, british],
    ].map(([from, to]) => ({ from: new RegExp(`(${before})${from}(?=${after})`), to: `$1${to}` })),
  );
  anyRule ??= new RegExp(rewrites.map(({ from }) => from.source).join("|"));
  if (!anyRule.test(word)) return [];
  // A word may differ in two places, as colourise and colorize do.
  const spellings = [word];
  for (const { from, to } of rewrites) {
    if (from.test(word)) spellings.push(...spellings.map((spelling) => spelling.replace(from, to)));
  }
  return [...new Set(spellings)].slice(1);
}
