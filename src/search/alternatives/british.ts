// British and American spellings. A rule that fitted any word would also pair tour with tor, so most list their words.

import { listed } from "../terms/entries.js";
import { loneText, RELATED, type Source } from "./alternative.js";

const PREFIX = "(?:un|re|dis|mis|de|non|multi|over|under|out|sub|hyp(?:o|er)|water|tri|epi|amphi|micro)?";

/** How the word starts, after any prefix; the British letters; the American ones; and what follows. */
const RULES: [start: string, british: string, american: string, after: string][] = [
  [
    "arb|ard|arm|belab|behavi|cand|clam|col|demean|enam|endeav|fav|ferv|flav|glam|harb|hon|hum|lab|neighb|od|parl|ranc|rig|rum|savi?|splend|succ|tum|val|vap|vig",
    "our",
    "or",
    "",
  ],
  [
    "calib|cent|fib|(?:milli|centi|deci|kilo|nano)?(?:met|lit)|(?:lack)?lust|meag|mit|nit|och|sab|scept|sepulch|somb|spect|theat",
    "re",
    "er",
    "(?:s|piece|line|glass|board)?$",
  ],
  ["cent", "r", "er", "(?:ed|ing)$"],
  ["man", "oeuvre", "euver", "s?$"],
  ["man", "oeuvr", "euver", "ed|ing|ab"],
  ["[a-z]{3,}", "is", "iz", "(?:e[drs]?|ers|ing|ingly|ations?|ational|abl[ey]|ability|ements?)$"],
  ["[a-z]{2,}l", "ys", "yz", "(?:e[drs]?|ers|ing|able)$"],
  ["def|off|pret|lic", "ence", "ense", "(?:s|d|less)?$"],
  ["pract", "is", "ic", "(?:e[ds]?|ing)$"],
  ["anal|catal|dial|epil|monol|prol|homol", "ogue", "og", "s?$"],
  ["catal", "ogu", "og", "ed|ing|er"],
  ["program|(?:kilo|milli|centi)?gram", "me", "", "s?$"],
  [
    "(?:bev|canc|chann|chis|couns|du|enam|fu|funn|grov|jew|lab|lev|lib|marv|mod|pan|quarr|rav|rev|shov|swiv|tow|trav|tunn)el|(?:di|equ|initi|marsh|ped|riv|sign|spir|tot)al|pencil|stencil|wool",
    "l",
    "",
    "(?:ed|ing|ers?|ors?|ous|ously|en|ists?)$",
  ],
  ["jewel", "lery", "ry", "$"],
  ["enrol|fulfil|instal|instil|distil|enthral|appal|skil|wil", "", "l", "(?:ments?|ful|fully|fulness)$"],
  ["enrol|fulfil|instil|distil|enthral|appal", "", "l", "s?$"],
  ["an|leuk|isch|septic|tox|glyc", "ae", "e", "mi[ac]|sthe"],
  ["h", "ae", "e", "m(?:at|o[glpr])"],
  ["p|orthop|encyclop", "ae", "e", "d(?:ia|ic|oph)"],
  ["gyn|pal|arch|medi|c|f", "ae", "e", "colog|ontol|ol[oi]|val|sarean|sium|c(?:es|al)$"],
  ["f|diarrh|gonorrh|hom|apn|c|", "oe", "e", "t(?:us|al$)|(?<=..[hn]o?e)a$|opath|strogen|sophag|dema|liac"],
  ["judg|acknowledg|abridg", "e", "", "ment"],
  ["s?m", "ou", "o", "l(?:d|t(?:s|ed|ing)?$)"],
  ["s", "c", "k", "eptic"],
  ["sul", "ph", "f", "ur|ate|ide|ite"],
  ["gr", "e", "a", "y(?:s|ed|ing|ish|scale|er|est)?$"],
  ["pl", "ough", "ow", "(?:s|ed|ing|m[ae]n|shares?)?$"],
  ["alumin", "i", "", "um$"],
  ["a", "ero", "ir", "(?:plane|foil)s?$"],
  ["art", "e", "i", "facts?$"],
  ["ag", "e", "", "ing$"],
  ["co", "s", "z", "y$|i(?:er|est|ly|ness)$"],
  ["m", "ou", "u", "stache"],
  ["p", "y", "a", "jamas?$"],
  ["special", "i", "", "t(?:y|ies)$"],
  ["yog", "h", "", "urts?$"],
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
  const others = otherSpellings(text);
  if (others.length === 0) return [];
  const entries = others.flatMap((other) =>
    // The stem of organize is also that of organ, so a form must have the other spelling too.
    lookup.entriesOf({ text: other, match: "stem" }).filter(({ form }) => otherSpellings(form).length > 0),
  );
  return [{ words: [listed(text, entries)], likeness: RELATED }];
};

/** Of a word in small letters. Some are no words, which does no harm. */
export function otherSpellings(word: string): string[] {
  rewrites ??= RULES.flatMap(([start, british, american, after]) =>
    [
      [british, american],
      [american, british],
    ].map(([from, to]) => ({ from: new RegExp(`^(${PREFIX}(?:${start}))${from}(?=${after})`), to: `$1${to}` })),
  );
  anyRule ??= new RegExp(
    `^${PREFIX}(?:${RULES.map(([start, british, american, after]) => `(?:${start})(?:${british}|${american})(?=${after})`).join("|")})`,
  );
  if (!anyRule.test(word)) return [];
  // A word may differ in two places, as colourise and colorize do.
  const spellings = [word];
  for (const { from, to } of rewrites) {
    if (from.test(word)) spellings.push(...spellings.map((spelling) => spelling.replace(from, to)));
  }
  return [...new Set(spellings)].slice(1);
}
