// natural's Porter stemmer tries every rule on every word, and would take a sixth of a build. Its steps are run here one
// by one, each only on words that have one of its endings. The stems are the same, as a property test shows.
import type { Stemmer } from "#vendor";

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

/** A bit for the last letter. Other characters share those bits, which only costs a closer look. */
function lastLetterBit(word: string): number {
  return 1 << word.charCodeAt(word.length - 1);
}

export function quickened(porter: Stemmer): (word: string) => string {
  const steps = Object.entries(STEP_ENDINGS).map(([name, list]) => ({
    lastLetters: list.split(" ").reduce((bits, ending) => bits | lastLetterBit(ending), 0),
    ending: new RegExp(`(?:${list.replaceAll(" ", "|")})$`),
    apply: (porter as unknown as Record<string, (word: string) => string>)[name],
  }));
  return (word) => {
    let stem = word;
    let lastLetter = lastLetterBit(stem);
    for (const { lastLetters, ending, apply } of steps) {
      if ((lastLetters & lastLetter) === 0 || !ending.test(stem)) continue;
      stem = apply(stem);
      lastLetter = lastLetterBit(stem);
    }
    return stem;
  };
}
