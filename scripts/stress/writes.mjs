// A fixed run of writes, which a writer applies to an index and its checker to a Map.
import { join } from "node:path";

export const RELEASED_INDEX = join(import.meta.dirname, "../../test/formats/index-1.db");
export const SEED = Number(process.env.SEED ?? 1);
export const OPTIONS = { create: true, fields: { tag: 2 } };
const IDS = 150;

export function seededRandom(seed) {
  let state = Math.imul(seed + SEED * 7919, 0x9e3779b1);
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export function madeUpDocument(id, random) {
  const word = () => `w${Math.floor(3000 ** (random(1000) / 1000))}${["", "", "", ",", ".\n"][random(5)]}`;
  const text = Array.from({ length: 1 + random(120) }, word).join(" ");
  return { id, title: word(), text, meta: { tag: `t${random(9)}`, price: random(100) } };
}

export function writeNumbered(number) {
  const random = seededRandom(number);
  const ids = Array.from({ length: 1 + random(random(2) ? 3 : 30) }, () => `d${random(IDS)}`);
  const kind = random(10);
  if (kind === 0) return { compact: true };
  if (kind === 2) return { update: ids.map((id) => ({ id, meta: { price: random(100) } })) };
  return kind === 1 ? { remove: ids } : { add: ids.map((id) => madeUpDocument(id, random)) };
}

export function applyToMap(map, { add = [], remove = [], update = [] }) {
  for (const id of remove) map.delete(id);
  const put = (document) => {
    map.delete(document.id);
    map.set(document.id, document);
  };
  add.forEach(put);
  for (const { id, meta } of update) if (map.has(id)) put({ ...map.get(id), meta: { ...map.get(id).meta, ...meta } });
  return map;
}

export function applyToIndex(index, { add, remove, update }) {
  if (update) return index.update(update.filter(({ id }) => index.has(id)));
  return add ? index.add(add) : remove ? index.remove(remove) : index.compact();
}
