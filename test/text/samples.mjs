// Text for checking that an analysis gives the same terms in every release, and on every Node.

/** Every character of the planes that have any, each beside a letter and by itself. */
export function everyCharacter() {
  const points = Array.from({ length: 0x20000 }, (_, point) => point).filter((point) => (point & 0x1ff800) !== 0xd800);
  return points.map((point) => `A${String.fromCodePoint(point)} ${String.fromCodePoint(point)}`).join(" ");
}

const ROOTS = "carat organiz möglich høvding bångstyr возможн бібліотек".split(" ");
const ENDINGS =
  `a as e es o os i s us ies ed ing ly ness en er ern ene et arna ación aciones aría ée èrent ité erò ità ções
  ável heid kan nya ость ости ами ого ою ів`.split(/\s+/);

export const MADE_UP_WORDS = ROOTS.flatMap((root) => ENDINGS.map((ending) => root + ending)).join(" ");
