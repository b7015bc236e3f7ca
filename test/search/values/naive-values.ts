// The oracle for filters, sorts and facets. It parses nothing: what each value means is written down here.
import { leavesAt } from "../naive.js";

const DAY = 86_400_000;
const number = (value, more) => ({ kind: "number", value, ...more });
const day = (iso, more) => ({ kind: "date", value: Date.parse(iso), span: DAY - 1, ...more });
const text = (value) => ({ kind: "text", value });

/** A value with `other` is read that way if most of its key's values `show` what it `needs`. */
export const PRICES = new Map([
  [4, number(4)],
  ["4", number(4)],
  [12.5, number(12.5)],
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
  ["2024-02-01T01:00+07:00", day("2024-01-31T18:00Z", { span: 0 })],
]);
export const CODES = new Map([
  ["007", number(7, { code: "007" })],
  ["07", number(7, { code: "07" })],
  ["7", number(7)],
  ["10", number(10)],
  ["A2", text("A2")],
  ["A10", text("A10")],
]);
const MEANINGS = new Map([...PRICES, ...DATES, ...CODES]);
const KINDS = ["number", "date", "text"];
const collator = new Intl.Collator("en", { numeric: true });

function compareValues(a, b) {
  return typeof a.value === "string" ? collator.compare(a.value, b.value) : a.value - b.value;
}

/** One key of some documents. */
class NaiveKey {
  constructor(documents, name) {
    this.name = name;
    this.all = documents.flatMap((document) => this.leaves(document));
  }

  leaves(document) {
    const own = leavesAt(document.meta, this.name.split("."));
    return own.length === 0 && this.name === "id" ? [document.id] : own;
  }

  meaning(typed) {
    const meaning = MEANINGS.get(typed) ?? text(String(typed).trim());
    const showing = (sign) => this.all.filter((leaf) => MEANINGS.get(leaf)?.shows === sign).length;
    const isOther = meaning.needs && showing(meaning.needs[0]) > showing(meaning.needs[1]);
    return { ...meaning, typed, value: isOther ? meaning.other : meaning.value };
  }

  filled(leaves) {
    return leaves.filter((leaf) => leaf !== null && leaf !== "").map((leaf) => this.meaning(leaf));
  }

  meets(document, operator, operand) {
    if (operator === "ne") return !this.meets(document, "eq", operand);
    return [operand].flat().some((one) => {
      const { kind, value: first, span = 0, code } = this.meaning(one);
      const last = span > 0 ? first + span : first;
      return this.leaves(document).some((leaf) => {
        const own = this.meaning(leaf);
        const { value } = own;
        const eq = value >= first && value <= last && own.code === code;
        return (
          own.kind === kind &&
          { eq, lt: value < first, lte: value <= last, gt: value > last, gte: value >= first }[operator]
        );
      });
    });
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

  facet(matches) {
    const groups = new Map();
    for (const document of matches) {
      for (const meaning of this.filled(this.leaves(document))) {
        const name = `${meaning.kind} ${meaning.value} ${meaning.code}`;
        if (!groups.has(name)) groups.set(name, { ...meaning, documents: new Set() });
        groups.get(name).documents.add(document);
      }
    }
    return [...groups.values()]
      .sort(
        (a, b) =>
          b.documents.size - a.documents.size || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || compareValues(a, b),
      )
      .map(({ typed, documents }) => ({ value: typed, count: documents.size }));
  }
}

/** Those of `among` that meet all conditions, each of which is [key, operator, operand]. */
export function naiveFilter(documents, conditions, among = documents) {
  return among.filter((document) =>
    conditions.every(([key, ...rest]) => new NaiveKey(documents, key).meets(document, ...rest)),
  );
}

/** `matches` are in the order added, and have scores. */
export function naiveSort(documents, keys, matches) {
  const orders = keys.map((key) => new NaiveKey(documents, key.replace(/^-/, "")).order(key.startsWith("-")));
  return matches.toSorted((a, b) => orders.reduce((order, next) => order || next(a, b), 0) || b.score - a.score);
}

export function naiveFacet(documents, key, matches) {
  return new NaiveKey(documents, key).facet(matches);
}
