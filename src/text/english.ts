// natural's Porter stemmer tries every rule on every word, and would take a sixth of a build. Its steps are run here one
// by one, each only on words that have one of its endings. The stems are the same, as a property test shows.

export interface Stemmer {
  stem(word: string): string;
}

const STEP_ENDINGS = {
  step1a: /s$/,
  step1b: /(?:ed|ing)$/,
  step1c: /y$/,
  step2: /(?:tional|[ae]nci|izer|bli|alli|entli|eli|ousli|ation|ator|alism|ness|aliti|iviti|biliti|logi)$/,
  step3: /(?:icate|ative|alize|iciti|ical|ful|ness)$/,
  step4: /(?:al|[ae]nce|er|ic|[ai]ble|[ae]nt|ou|ism|ate|iti|ous|ive|ize|ion)$/,
  step5a: /e$/,
  step5b: /ll$/,
};

export function quickened(porter: Stemmer): Stemmer {
  const steps = Object.entries(STEP_ENDINGS).map(([name, ending]) => ({
    ending,
    apply: (porter as unknown as Record<string, (word: string) => string>)[name],
  }));
  return {
    stem(word) {
      let stem = word;
      for (const { ending, apply } of steps) if (ending.test(stem)) stem = apply(stem);
      return stem;
    },
  };
}
