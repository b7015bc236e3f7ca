// What a query may cost. Work is counted in the budget's steps, so nothing here depends on the machine's speed.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { count, search } from "../../src/search/search.js";
import { failureOf, idsOf, indexOf, madeUpDocuments } from "../support/indexes.js";

/** For each word of a query and each word of the index. */
const STEPS_PER_PAIR = 12;

/** Notes the most memory that was held at once, and stops a query that passes `mostSteps`. */
class Meter extends Budget {
  held = 0;
  mostHeld = 0;

  constructor(mostSteps = Infinity) {
    super();
    this.mostSteps = mostSteps;
  }

  spend(steps) {
    super.spend(steps);
    if (this.steps > this.mostSteps) throw new Error(`more than ${this.mostSteps} steps`);
  }

  hold(bytes) {
    super.hold(bytes);
    this.held += bytes;
    this.mostHeld = Math.max(this.mostHeld, this.held);
  }

  free(bytes) {
    super.free(bytes);
    this.held -= bytes;
  }
}

function measured(index, query, options = {}, meter = new Meter()) {
  index.store.read((snapshot) => search(snapshot, query, options, meter));
  return meter;
}

const repeated = (times, wrap, start) => Array.from({ length: times }).reduce((inner) => wrap(inner), start);

describe("the work of a query", () => {
  it.each([
    ["between two NEARs", (inner) => `x NEAR (${inner}) NEAR y`],
    ["in a chain of NEARs", (inner) => `x NEAR y NEAR (${inner}) NEAR x NEAR y`],
    ["among alternatives", (inner) => `(x OR (${inner})) NEAR y`],
    ["under a sign", (inner) => `x NEAR -(${inner}) NEAR y`],
    ["in a field", (inner) => `x NEAR text:(${inner}) NEAR y`],
  ])("grows in step with nesting %s", async (_, wrap) => {
    const index = await indexOf({ one: "x y" });
    const [shallow, deep] = [10, 40].map((depth) => measured(index, repeated(depth, wrap, "x AND y")).steps);
    expect(deep).toBeLessThan(5 * shallow);
  });

  it("grows in step with a document's length, however far a NEAR reaches", async () => {
    const steps = [];
    for (const length of [2000, 16_000]) {
      const index = await indexOf({ long: "x y z ".repeat(length) });
      steps.push(measured(index, 'x NEAR/999999 "z y"').steps);
    }
    expect(steps[1]).toBeLessThan(10 * steps[0]);
  });

  it("is at most its words times the index's, whatever its shape", async () => {
    const WORDS = ["x", "y", "the", "sea", "seas", "Wi-Fi", "wifi", "32GB", "32", "GB", "seaWall", "Ada's"];
    const texts = fc.sample(fc.array(fc.constantFrom(...WORDS), { minLength: 30, maxLength: 60 }), 8);
    const documents = texts.map((words, at) => ({ id: `d${at}`, title: words[0], text: words.join(" ") }));
    const index = await indexOf(documents, { layout: { passageWords: 16 } });
    const indexWords = texts.flat().length;

    const word = fc.constantFrom(...WORDS, "absent", "s*", "sae~", "x~2");
    const leaf = fc.oneof(
      word,
      word,
      fc.array(word, { minLength: 1 }).map((words) => `"${words.join(" ")}"`),
    );
    const joint = fc.constantFrom(" ", " ", " AND ", " OR ", " NEAR ", " NEAR/0 ", " NEAR/9999 ", " NOT ", " -", " +");
    const beside = fc.array(fc.tuple(leaf, joint), { maxLength: 3 });
    // One wrapping, applied again and again, is what makes work double.
    const wrap = fc
      .tuple(beside, fc.constantFrom("", "", "title:"), beside)
      .map(([before, field, after]) => (inner) => {
        const [left, right] = [before.flat().join(""), after.flatMap((pair) => pair.toReversed()).join("")];
        return `${left}${field}(${inner})${right}`;
      });
    const query = fc
      .tuple(leaf, fc.array(wrap, { minLength: 1, maxLength: 3 }), fc.integer({ min: 1, max: 12 }))
      .map(([start, wraps, times]) =>
        repeated(times, (inner) => wraps.reduce((text, next) => next(text), inner), start),
      );
    const options = fc.record(
      { all: fc.boolean(), expand: fc.boolean(), onNotice: fc.constant(() => {}) },
      { requiredKeys: [] },
    );

    let answered = 0;
    const runs = Number(process.env.RUNS ?? 100);
    fc.assert(
      fc.property(query, options, (text, given) => {
        const words = text.split(" ").length + (given.expand ? 20 : 0);
        const meter = new Meter(STEPS_PER_PAIR * words * indexWords);
        try {
          measured(index, text, given, meter);
          answered++;
        } catch (error) {
          if (error.code !== "LIMIT") throw error;
          // It is refused before any document is looked at.
          expect(meter.mostHeld).toBe(0);
        }
      }),
      { numRuns: runs },
    );
    expect(answered).toBeGreaterThan(0.8 * runs);
  });
});

it("holds no superseded lists of scores", async () => {
  const documents = madeUpDocuments(2000, 20);
  const index = await indexOf(documents);
  const words = [...new Set(documents.flatMap(({ text }) => text.match(/\w+/g)))];
  const postings = documents.reduce((sum, { text }) => sum + new Set(text.match(/\w+/g)).size, 0);
  const inGroups = Array.from({ length: 40 }, (_, at) => `(${words.slice(60 * at, 60 * at + 60).join(" ")})`);
  for (const query of [words.slice(0, 2500), words.slice(0, 60), inGroups]) {
    // Each word keeps its postings and its own scores, and a few lists of all documents are at work.
    expect(measured(index, query.join(" ")).mostHeld).toBeLessThan(20 * postings + 6 * 12 * documents.length);
  }
});

it("counts a pasted text without scoring each of its words in each document", async () => {
  const index = await indexOf(madeUpDocuments(1000));
  const words = Array.from({ length: 500 }, (_, at) => `w${at.toString(36)}`).join(" ");
  const [plain, withPhrase] = [words, `${words} w1-w2`].map((query) => {
    const meter = new Meter();
    index.store.read((snapshot) => count(snapshot, query, {}, meter));
    return meter.steps;
  });
  expect(withPhrase).toBeLessThan(1.5 * plain);
});

describe("the limits", () => {
  const many = (length, item) => Array.from({ length }, (_, at) => item(at));
  const choices = (length) => `(${many(length, (at) => `w${at}`).join(" OR ")})`;

  it.each([
    [
      "conditions",
      "tide",
      { where: many(1025, (at) => `n!=${at}`) },
      "tide",
      { where: many(1024, (at) => `n!=${at}`) },
    ],
    ["NEAR pairs", `${choices(33)} NEAR ${choices(32)}`, {}, `tide OR ${choices(32)} NEAR ${choices(32)}`, {}],
    ["fuzzy words", many(33, (at) => `tide${at}~`).join(" "), {}, many(32, (at) => `tide${at}~`).join(" "), {}],
    ["parts", `"${"a ".repeat(8000)}" NEAR ${choices(30)}`, {}, `tide OR "${"a ".repeat(16_000)}"`, {}],
  ])("refuse too many %s, and allow up to the limit", async (what, over, overOptions, within, withinOptions) => {
    const index = await indexOf([{ id: "a", title: "sea", text: "tide", meta: { n: -1 } }]);
    expect(() => index.search(over, overOptions)).toThrow(
      expect.objectContaining({ code: "LIMIT", message: expect.stringContaining(what) }),
    );
    // With expand the query is run twice, and counts once.
    for (const expand of [false, true])
      expect(idsOf(index.search(within, { ...withinOptions, expand }))).toEqual(["a"]);
  });

  it("hold no more memory for many hits than for one", async () => {
    const query = Array.from({ length: 70 }, (_, at) => `w${at}`).join(" ");
    const documents = Array.from({ length: 2000 }, (_, id) => ({ id, text: query }));
    const index = await indexOf(documents, { layout: { segmentWords: 30_000 } });
    const mostHeld = (limit) => measured(index, query, { limit, ranking: "bm25" }).mostHeld;
    expect(index.stats().segments).toBeGreaterThan(3);
    expect(mostHeld(500)).toBeLessThan(1.5 * mostHeld(1));
  });

  it("refuse to hold too much memory at once", async () => {
    const budget = new Budget();
    for (const bytes of [400e6, -400e6, 400e6]) budget.hold(bytes);
    expect(await failureOf(() => budget.hold(400e6))).toBe("LIMIT");
  });
});

describe("a deadline", () => {
  const documents = madeUpDocuments(1500).map((document, at) => ({ ...document, meta: { n: at } }));

  it.each([
    ["a phrase that occurs nowhere", (index, options) => index.search('"w1 w2 w3 w1 w2 w3 w2 w1"', options)],
    ["a count of a phrase", (index, options) => index.count('"w1 w2"', options)],
    ["a NEAR", (index, options) => index.count("w1 NEAR/0 w2", options)],
    ["a prefix", (index, options) => index.search("w*", options)],
    ["fuzzy words", (index, options) => index.search(`${[..."abcdefghijklmnop"].join("zzzz~ ")}zzzz~`, options)],
    [
      "many words",
      (index, options) =>
        index.search(
          documents
            .slice(0, 20)
            .map(({ text }) => text)
            .join(" "),
          options,
        ),
    ],
    ["conditions", (index, options) => index.count(null, { ...options, where: Array(50).fill("n>=0") })],
    ["facets", (index, options) => index.facets('"w1 w2"', "n", options)],
    ["a long page", (index, options) => index.search("w1", { ...options, limit: Infinity })],
    ["a suggestion", (index, options) => index.suggest("wzzzzzz wyyyyyy wxxxxxx wvvvvvv", options)],
  ])("stops %s in the middle", async (_, call) => {
    const index = await indexOf(documents);
    let looks = 0;
    const signal = {
      get aborted() {
        return ++looks === 3;
      },
    };
    expect(await failureOf(() => call(index, { signal }))).toBe("TIMEOUT");
    expect(await failureOf(() => call(index, { timeoutMs: 0 }))).toBe("TIMEOUT");
    expect(call(index, { timeoutMs: 1e6 })).toEqual(call(index, {}));
  });
});
