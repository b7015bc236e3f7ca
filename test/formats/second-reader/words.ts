// The lexicon and the postings.
import { low, Reader, sum, width } from "./codes.js";

export function readLexicon({ blocks, lists: [sizes] }, tierSizes) {
  const raise = (text) =>
    text.replace(/[a-z\xe0-\xfe\u03b1-\u03c9\u0430-\u044f]/g, (unit) => String.fromCharCode(unit.charCodeAt(0) - 32));
  const spellings = [];
  blocks.forEach((reader, block) => {
    const tier = [1, 2, 3].filter((count) => spellings.length >= sum(tierSizes.slice(0, count))).length;
    for (let key = "", shared = 0, end = spellings.length + sizes[block]; spellings.length < end; ) {
      if (tier === 3) {
        key = key.slice(0, reader.number(953));
        key += reader.string(512, 512 + low(key));
        spellings.push(key);
        continue;
      }
      shared = reader.number(896 + Math.min(shared, 15));
      key = key.slice(0, shared) + reader.string(0, 768 + low(key, shared));
      const counts = [];
      for (let base = key, context = 912 + (low(key) % 32), form = 64; form & 64; context = 944 + ((form >> 3) % 8)) {
        form = reader.symbol(context);
        base = base.slice(0, base.length - (form % 8) - (form % 8 === 7 ? reader.number(952) : 0));
        if (form & 8) base += reader.string(256, 256 + low(base));
        const casing = (form >> 4) % 4;
        spellings.push([base, raise(base[0]) + base.slice(1), raise(base)][casing]);
        counts.push(1 + reader.number(954 + 8 * tier + 2 * casing + (counts.length === 0 && form < 64 ? 1 : 0)));
        reader.number(978 + width(counts.at(-1)) - 1);
      }
      if (counts.length > 1) reader.number(1010 + width(sum(counts)) - 1);
    }
  });
  return spellings;
}

export function addPostings({ blocks, lists: [[stripeWidth, groupStripes], sizes, densities] }, firstSymbol, passages) {
  blocks.forEach((reader, block) => {
    const slice = block % sizes.length;
    const firstStripe = Math.floor(block / sizes.length) * groupStripes;
    const tiles = Math.min(groupStripes, Math.ceil(passages.length / stripeWidth) - firstStripe);
    const trailer = new Reader(reader.bytes.subarray(-1 - Math.ceil((tiles * reader.bytes.at(-1)) / 8)));
    for (let stripe = firstStripe; stripe < firstStripe + tiles; stripe++) {
      const stripeEnd = Math.min((stripe + 1) * stripeWidth, passages.length);
      let next = firstSymbol + sum(sizes.slice(0, slice));
      for (let skipped = 0, left = 0, end = reader.at + trailer.bits(reader.bytes.at(-1)); reader.at < end; ) {
        [skipped, left] = reader.pair(144 + 2 * densities[slice] + (skipped < 3 ? 1 : 0), 208 + densities[slice]);
        next += skipped + 1;
        for (let passage = stripe * stripeWidth, state = 0; left > 0; left--) {
          const [gap, count] = reader.pair(16 * state + Math.min(15, width(stripeEnd - passage) - width(left)), 240);
          passages[passage + gap].push({ symbol: next - 1, weight: count });
          passage += gap + 1;
          state = 1 + 2 * Math.min(3, width(count - 1)) + (gap < 2 ? 1 : 0);
        }
      }
    }
  });
}
