// Decoding loses invalid bytes, and merges codes that mean the same character. Patches turn the text, encoded
// again, back into the bytes that were read.

/** Keep so many bytes, drop so many, then insert these (in hexadecimal). What follows the last patch is kept. */
export type Patch = [keep: number, drop: number, insert: string];

/** So many equal bytes count as being back in step. */
const AGREEMENT = 3;
/** How far ahead, in both versions together, to look for that. */
const REACH = 16;

function agree(a: Buffer, atA: number, b: Buffer, atB: number): boolean {
  if (atA > a.length || atB > b.length) return false;
  for (let step = 0; step < AGREEMENT; step++) if (a[atA + step] !== b[atB + step]) return false;
  return true;
}

/** How many bytes to pass over in each version. A poor answer makes the patches longer, never wrong. */
function realign(from: Buffer, atFrom: number, to: Buffer, atTo: number): [number, number] {
  for (let distance = 1; distance <= REACH; distance++) {
    for (let drop = 0; drop <= distance; drop++) {
      if (agree(from, atFrom + drop, to, atTo + distance - drop)) return [drop, distance - drop];
    }
  }
  // In a long run of differences, the next line is the surest place to meet again.
  const lineLeft = (bytes: Buffer, at: number) => (bytes.indexOf(0x0a, at) + 1 || bytes.length) - at;
  return [lineLeft(from, atFrom), lineLeft(to, atTo)];
}

/** Undefined if the patches would take more than about `budget` characters of JSON. */
export function makePatches(from: Buffer, to: Buffer, budget: number): Patch[] | undefined {
  const patches: Patch[] = [];
  if (from.equals(to)) return patches;
  let [atFrom, atTo, spent] = [0, 0, 0];
  for (;;) {
    const start = atFrom;
    for (; atFrom < from.length && from[atFrom] === to[atTo]; atFrom++) atTo++;
    if (atFrom === from.length && atTo === to.length) return patches;
    const [drop, insert] = realign(from, atFrom, to, atTo);
    spent += 10 + 2 * insert;
    if (spent > budget) return undefined;
    patches.push([atFrom - start, drop, to.toString("hex", atTo, atTo + insert)]);
    atFrom += drop;
    atTo += insert;
  }
}

export function applyPatches(from: Buffer, patches: Patch[]): Buffer {
  if (patches.length === 0) return from;
  const parts: Buffer[] = [];
  let at = 0;
  for (const [keep, drop, insert] of patches) {
    parts.push(from.subarray(at, at + keep), Buffer.from(insert, "hex"));
    at += keep + drop;
  }
  parts.push(from.subarray(at));
  return Buffer.concat(parts);
}
