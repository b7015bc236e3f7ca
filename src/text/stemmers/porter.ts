// natural's Porter stemmer tries every rule on every word, and would take a sixth of a build. Its steps are run here one
// by one, each only on words that have one of its endings. The stems are the same, as a property test shows.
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

/** Two syllables, with no y to make one wonder whether it is a vowel. */
const LONG_STEM = "^((?:[^aeiouy]*[aeiou]+[^aeiouy]){2}[^y]*)";

/** The commonest cases, in which a step only takes off its ending. The group is what remains. */
const SURELY_DROPPED: Record<string, RegExp | undefined> = {
  step1a: /^(.+[^es])s$/,
  step1b: new RegExp(`${LONG_STEM}(?<!at|bl|iz|e|\\2(.))(?:ed|ing)$`),
  step4: new RegExp(`${LONG_STEM}(?:al|ance|ence|er|ic|able|ible|ant|ou|ism|ate|iti|ous|ive|ize|(?<=[st])ion)$`),
  step5a: new RegExp(`${LONG_STEM}e$`),
};

/** A bit for the last letter. Other characters share those bits, which only costs a closer look. */
function lastLetterBit(word: string): number {
  return 1 << word.charCodeAt(word.length - 1);
}

export function quickened(porter: Stemmer): (word: string) => string {
  const steps = Object.entries(STEP_ENDINGS).map(([name, list]) => ({
    lastLetters: list.split(" ").reduce((bits, ending) => bits | lastLetterBit(ending), 0),
    hasEnding: endingTest(list.split(" ")),
    surelyDropped: SURELY_DROPPED[name],
    apply: (porter as unknown as Record<string, (word: string) => string>)[name],
  }));
  return (word) => {
    let stem = word;
    let lastLetter = lastLetterBit(stem);
    for (const { lastLetters, hasEnding, surelyDropped, apply } of steps) {
      if ((lastLetters & lastLetter) === 0 || !hasEnding(stem)) continue;
      stem = surelyDropped?.exec(stem)?.[1] ?? apply(stem);
      lastLetter = lastLetterBit(stem);
    }
    return stem;
  };
}
