import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { pause } from "../../src/base/threads.js";
import { PASSAGES_PER_STEP } from "../../src/segment/build/ranked-passages.js";
import { failureOf, indexFile, indexOf, madeUpDocuments, openIndex } from "../support/indexes.js";
import { OLD, pausedInput, textsOf } from "./support.js";

/** Far more documents than a write takes between two turns of the event loop. */
const ENDLESS = 300_000;

function counter() {
  const state = { taken: 0, isClosed: false };
  function* documents() {
    try {
      while (state.taken < ENDLESS) yield { id: `n${state.taken++}`, text: "tide" };
    } finally {
      state.isClosed = true;
    }
  }
  async function* awaited() {
    yield* documents();
  }
  return { state, documents, awaited };
}

describe("close() stops an add", () => {
  it.each(["documents", "awaited"])("from a timer, and closes its input (%s)", async (kind) => {
    const path = await indexFile(OLD);
    const index = openIndex(path);
    const input = counter();
    const timer = setInterval(() => input.state.taken > 0 && index.close());
    expect(await failureOf(() => index.add(input[kind]()))).toBe("CLOSED");
    clearInterval(timer);
    await expect.poll(() => input.state.isClosed).toBe(true);
    expect(input.state.taken).toBeLessThan(ENDLESS);
    expect(textsOf(openIndex(path))).toEqual(OLD);
  });

  it("from inside its input", async () => {
    const index = await indexOf(OLD);
    const input = counter();
    function* closing() {
      index.close();
      yield* input.documents();
    }
    expect([await failureOf(() => index.add(closing())), input.state]).toEqual([
      "CLOSED",
      { taken: 1, isClosed: true },
    ]);
  });

  it("whose input has stalled, and the writes that wait for it", async () => {
    const path = await indexFile(OLD);
    const [index, second] = [openIndex(path), openIndex(path)];
    const input = pausedInput();
    const writes = [failureOf(() => index.add(input.documents))];
    await input.paused;
    writes.push(...[index, second].map((writer) => failureOf(() => writer.remove(["a"]))));
    second.close();
    index.close();
    expect(await Promise.all(writes)).toEqual(["CLOSED", "CLOSED", "CLOSED"]);
    expect(await openIndex(path, { writeWaitMs: 0 }).remove(["a"])).toBe(1);
  });
});

it("gives timers their turn in a run of awaited adds", async () => {
  const index = await indexOf(OLD);
  let hasFired = false;
  setTimeout(() => {
    hasFired = true;
  });
  for (let adds = 0; adds < 500 && !hasFired; adds++) await index.add([{ id: "c", text: "tide" }]);
  expect(hasFired).toBe(true);
});

it("adds each document as it was at the call", async () => {
  const index = await indexOf({});
  const document = { id: "a", text: "sea", meta: { tags: ["salt"] } };
  const list = [document];
  const writes = [index.add(list)];
  Object.assign(document, { id: "b", text: "moon" }).meta.tags.push("pale");
  writes.push(index.add(list));
  list.length = 0;
  await Promise.all(writes);
  expect([...index.documents()]).toEqual([{ id: "a", text: "sea", meta: { tags: ["salt"] } }, document]);
});

describe("with a pause at every chance", () => {
  function pauseAlways() {
    let now = performance.now();
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
    // The slice in progress must not begin in the future of the real clock.
    onTestFinished(async () => {
      clock.mockRestore();
      await pause();
    });
  }

  it("gives the event loop turns while a segment is coded, and not only while the input is read", async () => {
    pauseAlways();
    let turns = 0;
    let next = setImmediate(function count() {
      turns++;
      next = setImmediate(count);
    });
    onTestFinished(() => clearImmediate(next));
    const turnsFor = async (passages) => {
      const before = turns;
      await indexOf({ a: "sea ".repeat(passages) }, { layout: { passageWords: 1 } });
      return turns - before;
    };
    const [few, many] = [await turnsFor(1), await turnsFor(100 * PASSAGES_PER_STEP)];
    expect(many - few).toBeGreaterThanOrEqual(99);
  });

  it("writes the same files side by side, and between searches, as one after the other", async () => {
    const lists = [1, 2].map((seed) => madeUpDocuments(20, 800, seed));
    const alone = [await indexFile(lists[0]), await indexFile(lists[1])];
    const reader = openIndex(alone[0]);
    pauseAlways();
    const timer = setInterval(() => reader.get("d7"));
    const together = await Promise.all(lists.map((documents) => indexFile(documents)));
    clearInterval(timer);
    expect(together.map((path, at) => readFileSync(path).equals(readFileSync(alone[at])))).toEqual([true, true]);
  });
});
