// natural's Porter stemmer tries every rule on every word, so a dictionary takes 1.4 times as long to index. Its steps
// are run here one by one, each only on words that have one of its endings. The stems are the same.
import type { Stemmer } from "#vendor";
import { endingTest } from "./ending.js";

const STEP_ENDINGS = {
  step1a: "s",
  step1b: "ed ing",
  step1c: "y",
  step2: "tional anci enci izer bli alli entli eli ousli ation ator alism ness aliti iviti biliti logi",
  step3: "icate ative alize iciti ical ful ness",
  step4: "al ance ence er ic able ible ant ent ou ism ate iti ous ive ize ion",
  step5a: "e",
  step5b: "ll",
};

// Stems by their syllables, with no y to make one wonder whether it is a vowel.
const C = "[^aeiouy]";
const V = "[aeiou]";
const ONE_OR_MORE = `${C}*${V}+${C}[^y]*`;
const TWO_OR_MORE = `${C}*${V}+${C}${ONE_OR_MORE}`;
const AT_MOST_ONE = `${C}*(?:${V}+${C}+)?${V}*`;
/** One syllable, as in hop(e), and one that needs no e, as in help or heat. */
const SHORT = `${C}+${V}[^aeiouywx]`;
const HEAVY = `${C}*${V}+[^y]${C}+(?<=${C}${C}|${V}${V}${C})`;

/** The commonest cases, each as what is kept of the word, what is taken off, and what is added. */
const SHORTCUTS: Record<string, [kept: string, dropped: string, added?: string][] | undefined> = {
  step1a: [[".+(?:[^es]|[^is]e)", "s"]],
  step1b: [
    [`(?:${TWO_OR_MORE}|${HEAVY})(?<!at|bl|iz|e|\\2(.))`, "ed|ing"],
    [`${SHORT}|${ONE_OR_MORE}(?:at|iz)`, "ed|ing", "e"],
  ],
  step1c: [[`${ONE_OR_MORE}(?<=${C})`, "y", "i"]],
  step2: [[`${ONE_OR_MORE}(?<!iz)at`, "ion|or", "e"]],
  step4: [
    [TWO_OR_MORE, "al|ance|ence|er|ic|able|ible|ant|ou|ism|ate|iti|ous|ive|ize|(?<=[st])ion|(?<!m)ent"],
    [`${AT_MOST_ONE}(?:${STEP_ENDINGS.step4.replaceAll(" ", "|")})`, ""],
  ],
  step5a: [
    [`${TWO_OR_MORE}|${HEAVY}`, "e"],
    [`${SHORT}e`, ""],
  ],
};

function shortened(name: string, step: (word: string) => string): (word: string) => string {
  const shortcuts = (SHORTCUTS[name] ?? []).map(([kept, dropped, added = ""]) => ({
    pattern: new RegExp(`^(${kept})(?:${dropped})$`),
    added,
  }));
  return (word) => {
    for (let at = 0; at < shortcuts.length; at++) {
      const match = shortcuts[at].pattern.exec(word);
      if (match) return match[1] + shortcuts[at].added;
    }
    return step(word);
  };
}

/** A bit for the last letter. Other characters share those bits, which only costs a closer look. */
function lastLetterBit(word: string): number {
  return 1 << word.charCodeAt(word.length - 1);
}

export function quickened(porter: Stemmer): (word: string) => string {
  const steps = Object.entries(STEP_ENDINGS).map(([name, list]) => ({
    lastLetters: list.split(" ").reduce((bits, ending) => bits | lastLetterBit(ending), 0),
    hasEnding: endingTest(list.split(" ")),
    apply: shortened(name, (porter as unknown as Record<string, (word: string) => string>)[name]),
  }));
  return (word) => {
    let stem = word;
    let lastLetter = lastLetterBit(stem);
    for (let at = 0; at < steps.length; at++) {
      const { lastLetters, hasEnding, apply } = steps[at];
      if ((lastLetters & lastLetter) === 0 || !hasEnding(stem)) continue;
      stem = apply(stem);
      lastLetter = lastLetterBit(stem);
    }
    return stem;
  };
}
