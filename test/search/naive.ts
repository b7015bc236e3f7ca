// A search over plain strings that shares no code with the index: the oracle for matching, BM25 and BM25F.
import PorterStemmer from "natural/lib/natural/stemmers/porter_stemmer.js";

const folds = new Map();
const fold = (word) =>
  folds.get(word) ?? folds.set(word, word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase()).get(word);
const stems = new Map();
const stem = (word) => stems.get(word) ?? stems.set(word, PorterStemmer.stem(fold(word))).get(word);
const wordsOf = (text = "") => text.match(/[\p{L}\p{N}]+/gu) ?? [];

/**
 * A word typed with a hyphen is also looked for closed, which this oracle leaves to respellings.test.ts. That finds nothing
 * more unless another pair of the vocabulary closes to the same stem, as sea-tidal and sea-tides do.
 */
export function closesAlone([first, second], vocabulary) {
  const isAlike = (a, b) => stem(a) === stem(first) && stem(b) === stem(second);
  return vocabulary.every((a) => vocabulary.every((b) => stem(a + b) !== stem(first + second) || isAlike(a, b)));
}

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

const remembering = (compute) => {
  const known = new Map();
  return (key) => (known.has(key) ? known.get(key) : known.set(key, compute(key)).get(key));
};

/** A query tree as a person would type it. */
export function typed(node) {
  const field = node.field ? `${node.field}:` : "";
  const bracket = (part) => (part.parts || part.kind === "near" ? `(${typed(part)})` : typed(part));
  const signed = (part) => (part.sign ?? "") + bracket(part);
  return {
    word: () => field + node.text + (node.weight ? `^${node.weight}` : ""),
    wildcard: () => field + node.text,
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

/** What a dotted path leads to, through any lists. */
export function leavesAt(value, [name, ...rest]) {
  if (Array.isArray(value)) return value.flatMap((item) => leavesAt(item, [name, ...rest]));
  const isObject = typeof value === "object" && value !== null;
  if (name === undefined) return isObject ? [] : [value];
  const spellings = isObject ? Object.keys(value).filter((key) => key.toLowerCase() === name.toLowerCase()) : [];
  return spellings.length > 0 ? leavesAt(value[spellings.includes(name) ? name : spellings[0]], rest) : [];
}

/** The words of each of a document's items, by field. */
function itemsOf({ title, text, meta }, fields) {
  const searched = (name) =>
    leavesAt(meta, name.split(".")).filter((leaf) => ["string", "number"].includes(typeof leaf));
  const others = Object.keys(fields).map((name) => [name, searched(name).map((leaf) => wordsOf(String(leaf)))]);
  return { title: [wordsOf(title)], text: [wordsOf(text)], ...Object.fromEntries(others) };
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** The hits of a query tree, best first. Unless `ranking` is "bm25", scores are BM25F with nothing added. */
export function naiveSearch(documents, query, options = {}) {
  const { k1 = 1.2, b = 0.75, titleWeight = 2, all, caseSensitive, fields = {}, ranking = "bm25" } = options;
  const weights = { title: titleWeight, text: 1, ...fields };
  const names = Object.keys(weights);
  const split = documents.map((document) => ({ id: document.id, items: itemsOf(document, fields) }));
  const flattened = remembering((items) => items.flat());
  const wordsIn = (document, name) => flattened(document.items[name]);
  const lengthOf = (document) => sum(names.map((name) => weights[name] * wordsIn(document, name).length));
  const meanLength = sum(split.map(lengthOf)) / split.length;
  const meanLengthOf = remembering((name) => {
    const lengths = split.map((document) => wordsIn(document, name).length).filter((length) => length > 0);
    return sum(lengths) / lengths.length;
  });
  const itemsFor = (node, document, name) => (node.field && node.field !== name ? [] : document.items[name]);
  const form = caseSensitive ? (word) => word : fold;

  const isStemmed = (node) => node.kind === "joined" && !caseSensitive;

  /** For each word of a leaf: which words it matches, and which count towards its document frequency. */
  const patterns = remembering((node) => {
    const sameTerm = (text) => (word) => stem(word) === stem(text);
    const spelled = (text) => ({ matches: (word) => form(word) === form(text), counts: sameTerm(text) });
    const both = (matches) => [{ matches, counts: matches }];
    if (node.kind === "word") return caseSensitive ? [spelled(node.text)] : both(sameTerm(node.text));
    if (node.kind === "prefix") return both((word) => form(word).startsWith(form(node.text)));
    if (node.kind === "wildcard") return both((word) => form(word).match(`^${form(node.text).replaceAll("*", ".*")}$`));
    if (node.kind === "fuzzy") return both((word) => editDistance(form(word), form(node.text)) <= node.edits);
    return node.words.map((text) => (isStemmed(node) ? both(sameTerm(text))[0] : spelled(text)));
  });

  const idfOf = remembering((counts) => {
    const having = split.filter((other) => names.some((name) => wordsIn(other, name).some(counts))).length;
    return Math.log(1 + (split.length - having + 0.5) / (having + 0.5));
  });

  function bm25({ matches, counts }, document, only) {
    const idf = idfOf(counts);
    const shares = (only ? [only] : names).map((name) => {
      const words = wordsIn(document, name);
      const length = ranking === "bm25" ? lengthOf(document) / meanLength : words.length / meanLengthOf(name);
      return words.some(matches) ? (weights[name] * words.filter(matches).length) / (1 - b + b * length) : 0;
    });
    return (idf * sum(shares) * (k1 + 1)) / (sum(shares) + k1);
  }

  function starts(node, words) {
    const wanted = patterns(node);
    return [...words.keys()].filter((at) =>
      wanted.every(({ matches }, i) => at + i < words.length && matches(words[at + i])),
    );
  }

  /** A phrase scores each of its different words once. */
  function leafScore(node, document) {
    const names = node.words?.map(isStemmed(node) ? stem : form);
    const firsts = patterns(node).filter((_, at) => !names || names.indexOf(names[at]) === at);
    return (node.weight ?? 1) * sum(firsts.map((pattern) => bm25(pattern, document, node.field)));
  }

  function isNear({ left, right, distance }, words) {
    const [leftLength, rightLength] = [left, right].map((side) => patterns(side).length);
    return starts(left, words).some((a) =>
      starts(right, words).some((b) => {
        const between = a < b ? b - a - leftLength : a - b - rightLength;
        return between >= 0 && between <= distance;
      }),
    );
  }

  const holdsQuote = (node) =>
    !node.sign && (node.kind === "phrase" || (node.kind === "list" && node.parts.some(holdsQuote)));

  const quoted = remembering(({ text, field }) => ({ kind: "phrase", words: [text], field }));

  /** Undefined for no match. */
  function score(node, document) {
    if (node.kind === "near") {
      const shared = names.filter((name) => (node.right.field ?? name) === name);
      const items = shared.flatMap((name) => itemsFor(node.left, document, name));
      if (!items.some((words) => isNear(node, words))) return undefined;
      return leafScore(node.left, document) + leafScore(node.right, document);
    }
    if (!node.parts) {
      const items = names.flatMap((name) => itemsFor(node, document, name));
      if (!items.some((words) => starts(node, words).length > 0)) return undefined;
      const asTyped = node.kind === "fuzzy" && score(quoted(node), document);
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

/**
 * For bare words under `typing` and `typos`: by word, tests of what it is as typed, what it must find and what it may.
 * The last two differ, since which of the words within two edits are tried is a matter of tuning.
 */
export function forgivingTests(words, vocabulary, { typing, typos }) {
  return words.map((text, at) => {
    const isLast = typing && at === words.length - 1;
    const startsOf = (word) => (isLast ? [...word].map((_, end) => word.slice(0, end + 1)) : [word]);
    const isWithin = (edits) => (word) => startsOf(fold(word)).some((start) => editDistance(start, text) <= edits);
    const isTyped = (word) => stem(word) === stem(text);
    const isSure = (word) => isTyped(word) || isWithin(0)(word);
    const hasTypos = typos && text.length >= 4;
    const isLacking = !vocabulary.some(isSure);
    const neighbours = hasTypos ? vocabulary.filter(isWithin(2)) : [];
    return {
      isTyped,
      isSure,
      must: (word) => isSure(word) || (hasTypos && isLacking && isWithin(1)(word)),
      may: (word) => isSure(word) || neighbours.some((other) => stem(other) === stem(word)),
    };
  });
}
