// Queries are runs of two to four adjacent words, drawn from all over the corpus.
import { readCorpus, seededRandom } from "./corpus.mjs";

const COMMONEST = 100;
/** Words are counted, and queries drawn, in an even sample of about this many characters. */
const SAMPLE_UNITS = 50e6;
const MOST_ATTEMPTS = 20e6;
const COLD_RUNS = 21;

/** No query is drawn twice, so warming up never meets a timed one. */
export function drawQueries(path, textBytes, { queries: size, warmUp = Math.ceil(size / 2) }) {
  const random = seededRandom(7);
  const words = [];
  const counts = new Map();
  const ids = [];
  for (const { id, text } of readCorpus(path)) {
    if (random(textBytes) >= SAMPLE_UNITS) continue;
    ids.push(id);
    for (const word of text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []) {
      counts.set(word, (counts.get(word) ?? 0) + 1);
      words.push(word);
    }
    words.push("");
  }
  const byCount = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  const common = new Set(byCount.slice(0, COMMONEST));
  // Every engine must see the same words, and they differ on scripts without spaces.
  const usable = (word) => /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]+$/u.test(word);

  const drawn = new Set();
  function draw(wanted, withCommon) {
    const queries = [];
    for (let attempt = 0; queries.length < wanted; attempt++) {
      if (attempt > MOST_ATTEMPTS)
        throw new Error(`${path} is too small to draw ${wanted} queries from; lower --queries.`);
      const start = random(words.length);
      const run = words.slice(start, start + 2 + (queries.length % 3));
      if (!run.every(usable) || run.some((word) => common.has(word)) !== withCommon || drawn.has(run.join())) continue;
      drawn.add(run.join());
      queries.push(run);
    }
    return queries;
  }
  const set = (share, withCommon) => ({
    warmUp: draw(Math.ceil(share * warmUp), withCommon),
    timed: draw(Math.ceil(share * size), withCommon),
  });
  const rare = byCount.filter((word) => counts.get(word) === 1 && /^[a-z]{6,}$/.test(word));
  return {
    content: set(1, false),
    common: set(1 / 10, true),
    rareWords: Array.from({ length: COLD_RUNS }, () => rare[random(rare.length)] ?? byCount.at(-1)),
    ids: Array.from({ length: COLD_RUNS }, () => ids[random(ids.length)]),
  };
}
