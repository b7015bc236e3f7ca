// Every public read, by the name of its method. The words and keys are those of `madeUpDocument` and the released index.
const QUERY = 'w1 w90 OR "w2 w1" OR tide OR "the sea"';
const where = { price: { lt: 50 } };

/** An id that the index has. */
const known = (index) => (index.has("d77") ? "d77" : "ebb");

export const QUESTIONS = [
  ["search", (index) => index.search(QUERY)],
  ["search", (index) => index.search("w123~ OR tag:t3 OR ligh* OR *99*", { where, boost: { price: 1 } })],
  ["search", (index) => index.search("w40 w300 light", { expand: true })],
  ["search", (index) => index.search("w17 w25", { typing: true, typos: true, distinct: "tag" })],
  ["search", (index) => index.search(null, { sort: "-price", limit: 3 })],
  ["passages", (index) => index.passages("w40 w300 tide", { limit: 3 })],
  ["count", (index) => index.count(QUERY, { where })],
  ["facets", (index) => index.facets("w3 OR sea", ["tag", "price"])],
  ["bounds", (index) => index.bounds("w3 OR sea", "price")],
  ["similar", (index) => index.similar(known(index))],
  ["highlight", (index) => index.highlight(known(index), QUERY)],
  ["complete", (index) => [index.complete("w1 w2"), index.complete("ligh")]],
  ["suggest", (index) => index.suggest("w12x3 lighthose")],
  ["withPrefix", (index) => index.withPrefix("ligh")],
  ["keys", (index) => index.keys()],
  ["synonyms", (index) => index.synonyms()],
  ["size", (index) => index.size],
  ["has", (index) => [index.has("d200"), index.has("d200x")]],
  ["get", (index) => index.get(known(index))],
  // Its other figures describe the file as it now is.
  ["stats", (index) => ({ ...index.stats(), fileBytes: 0, bytes: 0 })],
  ["documents", (index) => [...index.documents()]],
];
