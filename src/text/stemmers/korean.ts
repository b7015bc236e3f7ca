// Korean writes particles straight after a noun, with no space. They are taken off in every language, since no other
// uses Hangul. Many have two forms, one after a consonant and one after a vowel, which tells 책이 (book) from 아이 (child).

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;
/** Syllables come in runs of 28: without a final consonant, and then with each of the 27. */
const FINALS = 28;
const FINAL_L = 8;
const LONGEST_PARTICLE = 3;

type Follows = (final: number) => boolean;

const PARTICLES = new Map<string, Follows>();
const define = (particles: string, follows: Follows): void => {
  for (const particle of particles.split(" ")) PARTICLES.set(particle, follows);
};
define("이 은 을 과 이나 이랑 이며 이고 이라 이라고 이란 이다 이든 이에요 이었다", (final) => final > 0);
define("가 는 를 와 랑 라고 예요 였다", (final) => final === 0);
define("으로 으로서 으로써", (final) => final > 0 && final !== FINAL_L);
define("로 로서 로써", (final) => final === 0 || final === FINAL_L);
define(
  "의 에 에서 에게 에게서 께 께서 한테 한테서 도 만 들 뿐 부터 까지 보다 처럼 만큼 마다 조차 마저 밖에 하고 입니다",
  () => true,
);

/** Many nouns of two syllables end in one of these (정의, 정도), so they stay on a noun of one syllable. */
const DOUBTFUL = ["의", "도", "만", "로"];

function isSyllable(unit: number): boolean {
  return unit >= FIRST_SYLLABLE && unit <= LAST_SYLLABLE;
}

/** A particle after Latin letters or digits may have either form. */
function takes(noun: string, particle: string): boolean {
  const follows = PARTICLES.get(particle);
  const last = noun.charCodeAt(noun.length - 1);
  return follows !== undefined && (!isSyllable(last) || follows((last - FIRST_SYLLABLE) % FINALS));
}

/** All of them: a noun that only seems to end in one (고양이) then loses as much with a real one (고양이가) as without. */
export function withoutParticles(word: string): string {
  if (!isSyllable(word.charCodeAt(word.length - 1))) return word;
  for (let length = Math.min(LONGEST_PARTICLE, word.length - 1); length > 0; length--) {
    const noun = word.slice(0, -length);
    const particle = word.slice(-length);
    if (takes(noun, particle) && !(noun.length === 1 && DOUBTFUL.includes(particle))) return withoutParticles(noun);
  }
  return word;
}

/** The forms of a noun of one syllable that `withoutParticles` keeps apart. */
export function koreanForms(word: string): string[] {
  if (!isSyllable(word.charCodeAt(word.length - 1))) return [];
  const bare = withoutParticles(word);
  if (bare.length === 1) return DOUBTFUL.filter((particle) => takes(bare, particle)).map((particle) => bare + particle);
  return bare.length === 2 && takes(bare[0], bare[1]) ? [bare[0]] : [];
}
