// The oracle for filters, sorts and facets. It parses nothing: what each value means is written down here.
import { leavesAt } from "../naive.js";

const DAY = 86_400_000;
const number = (value, more) => ({ kind: "number", value, ...more });
const day = (iso, more) => ({ kind: "date", value: Date.parse(iso), span: DAY - 1, ...more });
const text = (value) => ({ kind: "text", value });

/** A value with `other` is read that way if enough of its key's values `show` what it `needs`. */
export const PRICES = new Map([
  [4, number(4)],
  ["4", number(4)],
  [12.5, number(12.5, { shows: "point" })],
  [-3, number(-3)],
  ["12.50", number(12.5, { shows: "point" })],
  [" 12,5 ", number(12.5, { shows: "comma" })],
  ["$9.00", number(9, { shows: "point" })],
  ["1,250.75", number(1250.75, { shows: "point" })],
  ["1.250,75", number(1250.75, { shows: "comma" })],
  ["1,250", number(1250, { other: 1.25, needs: ["comma", "point"] })],
  ["1 250", number(1250)],
  ["n/a", text("n/a")],
]);
export const DATES = new Map([
  ["2024-01-31", day("2024-01-31")],
  ["31/01/2024", day("2024-01-31", { shows: "day" })],
  ["12/15/2023", day("2023-12-15", { shows: "month" })],
  ["02/03/2024", day("2024-03-02", { other: Date.parse("2024-02-03"), needs: ["month", "day"] })],
  ["2 March 2024", day("2024-03-02")],
  ["Feb 3, 2024", day("2024-02-03")],
  ["2024-01-31T18:00:00Z", day("2024-01-31T18:00Z", { span: 0 })],
  ["2024-01-31T18:00:00.000250Z", { kind: "date", value: Date.parse("2024-01-31T18:00Z") + 0.25 }],
  ["2024-02-01T01:00+07:00", day("2024-01-31T18:00Z", { span: 0 })],
]);
export const CODES = new Map([
  ["007", number(7, { code: "007" })],
  ["07", number(7, { code: "07" })],
  ["7", number(7)],
  ["10", number(10)],
  [1234567890123456, number(1234567890123456n, { code: "1234567890123456" })],
  ["1234567890123456", number(1234567890123456n, { code: "1234567890123456" })],
  ["9234567890123456", number(9234567890123456n, { code: "9234567890123456" })],
  ["9234567890123457", number(9234567890123457n, { code: "9234567890123457" })],
  ["A2", text("A2")],
  ["A10", text("A10")],
]);
const MEANINGS = new Map([...PRICES, ...DATES, ...CODES]);
const KINDS = ["number", "date", "text"];
const collator = new Intl.Collator("en", { numeric: true });

function compareValues(a, b) {
  return typeof a.value === "string"
    ? collator.compare(a.value, b.value)
    : Number(a.value > b.value) - Number(a.value < b.value);
}

const nameOf = ({ kind, value, code }) => `${kind} ${value} ${code}`;

/** One key of some documents. */
export class NaiveKey {
  constructor(documents, name) {
    this.name = name;
    this.documents = documents;
  }

  get all() {
    this.allLeaves ??= this.documents.flatMap((document) => this.leaves(document));
    return this.allLeaves;
  }

  leaves(document) {
    const own = leavesAt(document.meta, this.name.split("."));
    return own.length === 0 && this.name === "id" ? [document.id] : own;
  }

  meaning(typed) {
    const meaning = MEANINGS.get(typed) ?? text(String(typed).trim());
    if (!meaning.needs) return { ...meaning, typed };
    const showing = (sign) => this.all.filter((leaf) => MEANINGS.get(leaf)?.shows === sign).length;
    const [shown, against] = meaning.needs.map(showing);
    const witnesses = this.all
      .map((leaf) => MEANINGS.get(leaf))
      .filter((own) => own?.kind === meaning.kind && !(own.kind === "date" && own.needs));
    const isOther = shown > against && shown >= witnesses.length / 10;
    return { ...meaning, typed, value: isOther ? meaning.other : meaning.value };
  }

  filled(leaves) {
    return leaves.filter((leaf) => leaf !== null && leaf !== "").map((leaf) => this.meaning(leaf));
  }

  /** `wanted` is what `where` gives the key. */
  meets(document, wanted) {
    if (wanted === null) return !this.exists(document);
    if (Array.isArray(wanted)) return wanted.some((one) => this.meets(document, one));
    const leaves = this.leaves(document).filter((leaf) => leaf !== null);
    if (typeof wanted !== "object") return leaves.some((leaf) => this.compares(leaf, "eq", wanted));
    const { ne, exists, exactly, ...bounds } = wanted;
    if (ne !== undefined) return !this.meets(document, ne);
    if (exists !== undefined) return this.exists(document) === exists;
    if (exactly !== undefined) return leaves.some((leaf) => String(leaf) === String(exactly));
    return leaves.some((leaf) => Object.entries(bounds).every((bound) => this.compares(leaf, ...bound)));
  }

  exists(document) {
    const isFilled = (value) =>
      value && typeof value === "object" ? Object.values(value).some(isFilled) : value != null && value !== "";
    return isFilled(this.leaves(document)) || (this.name === "maker" && isFilled(document.meta.maker));
  }

  compares(leaf, operator, operand) {
    const { kind, value: first, span = 0, code } = this.meaning(operand);
    const last = span > 0 ? first + span : first;
    const { value, ...own } = this.meaning(leaf);
    const eq = value >= first && value <= last && own.code === code;
    return (
      own.kind === kind &&
      { eq, lt: value < first, lte: value <= last, gt: value > last, gte: value >= first }[operator]
    );
  }

  /** Undefined for a document that stands alone. */
  groupOf(document) {
    const [first] = this.filled(this.leaves(document).slice(0, 1));
    // Numbers that are written differently may be versions, so they stay apart.
    return first && (first.kind === "number" ? String(first.typed).trim() : nameOf(first));
  }

  /** Its numbers or its dates. */
  scalesOf(document) {
    return this.filled(this.leaves(document)).flatMap(({ kind, value }) => (kind === "text" ? [] : value));
  }

  /** Compares documents. */
  order(descends) {
    const values = this.filled(this.all);
    const isMostlyText = 2 * values.filter(({ kind }) => kind === "text").length > values.length;
    const kinds = descends && isMostlyText ? KINDS.toReversed() : KINDS;
    const compare = (a, b) =>
      kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || (descends ? -1 : 1) * compareValues(a, b);
    return (...documents) => {
      const [a, b] = documents.map((document) => this.filled(this.leaves(document)).sort(compare)[0]);
      return a && b ? compare(a, b) : Number(!a) - Number(!b);
    };
  }

  /** `count` counts some of the matches. */
  facet(matches, count) {
    const groups = new Map();
    for (const document of matches) {
      for (const meaning of this.filled(this.leaves(document))) {
        const name = nameOf(meaning);
        if (!groups.has(name)) groups.set(name, { ...meaning, documents: new Set() });
        groups.get(name).documents.add(document);
      }
    }
    return [...groups.values()]
      .map((group) => ({ ...group, count: count([...group.documents]) }))
      .sort((a, b) => b.count - a.count || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || compareValues(a, b))
      .map(({ typed, count }) => ({ value: typed, count }));
  }
}

export function naiveFilter(documents, where) {
  const meets = (document, own) => {
    if (Array.isArray(own)) return own.every((part) => meets(document, part));
    return Object.entries(own).every(([key, wanted]) => {
      if (key === "or") return wanted.some((part) => meets(document, part));
      return key === "not" ? !meets(document, wanted) : new NaiveKey(documents, key).meets(document, wanted);
    });
  };
  return documents.filter((document) => meets(document, where));
}

/** `matches` are in the order added, and have scores. */
export function naiveSort(documents, keys, matches) {
  const orders = keys.map((key) => new NaiveKey(documents, key.replace(/^-/, "")).order(key.startsWith("-")));
  return matches.toSorted((a, b) => orders.reduce((order, next) => order || next(a, b), 0) || b.score - a.score);
}

export function naiveDistinct(documents, distinct, matches) {
  if (!distinct) return matches;
  const key = new NaiveKey(documents, distinct.key);
  const groups = matches.map((match) => key.groupOf(match));
  return matches.filter(
    (_, at) => !groups[at] || groups.slice(0, at).filter((group) => group === groups[at]).length < distinct.limit,
  );
}

export function naiveBoost(documents, boost, document) {
  return Object.entries(boost ?? {}).reduce((factor, [name, weight]) => {
    const key = new NaiveKey(documents, name);
    const meritOf = (own) => Math.max(...key.scalesOf(own).map((value) => Math.sign(weight) * value));
    const merit = meritOf(document);
    return factor + (Math.abs(weight) * documents.filter((other) => meritOf(other) < merit).length) / documents.length;
  }, 1);
}
