// A search over plain strings that shares no code with the index: the oracle for matching and for BM25.
import PorterStemmer from "natural/lib/natural/stemmers/porter_stemmer.js";

const folds = new Map();
const fold = (word) =>
  folds.get(word) ?? folds.set(word, word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase()).get(word);
const stems = new Map();
const stem = (word) => stems.get(word) ?? stems.set(word, PorterStemmer.stem(fold(word))).get(word);
const wordsOf = (text = "") => text.match(/[\p{L}\p{N}]+/gu) ?? [];

export function editDistance(a, b) {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      const replace = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      table[i][j] = Math.min(swap, replace, table[i - 1][j] + 1, table[i][j - 1] + 1);
    }
  }
  return table[a.length][b.length];
}

/** A query tree as a person would type it. */
export function typed(node) {
  const field = node.title ? "title:" : "";
  const bracket = (part) => (part.parts || part.kind === "near" ? `(${typed(part)})` : typed(part));
  const signed = (part) => (part.sign ?? "") + bracket(part);
  return {
    word: () => field + node.text,
    prefix: () => `${field}${node.text}*`,
    fuzzy: () => `${field}${node.text}~${node.edits}`,
    phrase: () => `${field}"${node.words.join(" ")}"`,
    joined: () => field + node.words.join("-"),
    near: () => `${typed(node.left)} NEAR/${node.distance} ${typed(node.right)}`,
    and: () => node.parts.map((part) => (part.sign ? "NOT " : "") + bracket(part)).join(" AND "),
    or: () => node.parts.map(bracket).join(" OR "),
    list: () => node.parts.map(signed).join(" "),
  }[node.kind]();
}

/** The hits of a query tree, best first. */
export function naiveSearch(documents, query, { k1 = 1.2, b = 0.75, titleWeight = 2, all, caseSensitive } = {}) {
  const split = documents.map(({ id, title, text }) => ({ id, title: wordsOf(title), text: wordsOf(text) }));
  const lengthOf = (document) => document.text.length + titleWeight * document.title.length;
  const meanLength = split.reduce((sum, document) => sum + lengthOf(document), 0) / split.length;
  const form = caseSensitive ? (word) => word : fold;

  const isStemmed = (node) => node.kind === "joined" && !caseSensitive;

  /** For each word of a leaf: which words it matches, and which count towards its document frequency. */
  function patterns(node) {
    const sameTerm = (text) => (word) => stem(word) === stem(text);
    const spelled = (text) => ({ matches: (word) => form(word) === form(text), counts: sameTerm(text) });
    const both = (matches) => [{ matches, counts: matches }];
    if (node.kind === "word") return caseSensitive ? [spelled(node.text)] : both(sameTerm(node.text));
    if (node.kind === "prefix") return both((word) => form(word).startsWith(form(node.text)));
    if (node.kind === "fuzzy") return both((word) => editDistance(form(word), form(node.text)) <= node.edits);
    return node.words.map((text) => (isStemmed(node) ? both(sameTerm(text))[0] : spelled(text)));
  }

  function bm25({ matches, counts }, document, titleOnly) {
    const having = split.filter((other) => [...other.title, ...other.text].some(counts)).length;
    const tf =
      titleWeight * document.title.filter(matches).length + (titleOnly ? 0 : document.text.filter(matches).length);
    const idf = Math.log(1 + (split.length - having + 0.5) / (having + 0.5));
    return (idf * tf * (k1 + 1)) / (tf + k1 * (1 - b + (b * lengthOf(document)) / meanLength));
  }

  function starts(node, document, field) {
    if (node.title && field === "text") return [];
    const wanted = patterns(node);
    const words = document[field];
    return [...words.keys()].filter((at) =>
      wanted.every(({ matches }, i) => at + i < words.length && matches(words[at + i])),
    );
  }

  /** A phrase scores each of its different words once. */
  function leafScore(node, document) {
    const names = node.words?.map(isStemmed(node) ? stem : form);
    const firsts = patterns(node).filter((_, at) => !names || names.indexOf(names[at]) === at);
    return firsts.reduce((sum, pattern) => sum + bm25(pattern, document, node.title), 0);
  }

  function isNear({ left, right, distance }, document, field) {
    const [leftLength, rightLength] = [left, right].map((side) => patterns(side).length);
    return starts(left, document, field).some((a) =>
      starts(right, document, field).some((b) => {
        const between = a < b ? b - a - leftLength : a - b - rightLength;
        return between >= 0 && between <= distance;
      }),
    );
  }

  const holdsQuote = (node) =>
    !node.sign && (node.kind === "phrase" || (node.kind === "list" && node.parts.some(holdsQuote)));

  /** Undefined for no match. */
  function score(node, document) {
    const fields = ["title", "text"];
    if (node.kind === "near") {
      if (!fields.some((field) => isNear(node, document, field))) return undefined;
      return leafScore(node.left, document) + leafScore(node.right, document);
    }
    if (!node.parts) {
      if (!fields.some((field) => starts(node, document, field).length > 0)) return undefined;
      const asTyped =
        node.kind === "fuzzy" && score({ kind: "phrase", words: [node.text], title: node.title }, document);
      return leafScore(node, document) + (asTyped || 0);
    }
    let total;
    for (const part of node.parts) {
      const own = score(part, document);
      const required = node.kind === "and" || (node.kind === "list" && (all || part.sign === "+" || holdsQuote(part)));
      if (part.sign === "-" ? own !== undefined : required && own === undefined) return undefined;
      if (own !== undefined) total = (total ?? 0) + own;
    }
    return total;
  }

  return split
    .map((document) => ({ id: document.id, score: score(query, document) }))
    .filter((hit) => hit.score !== undefined)
    .sort((a, b) => b.score - a.score);
}
