// The built server, with its real threads, beside a search that would run for minutes.
import { expect, test } from "vitest";
import { answer } from "../../src/web/routes.js";
import { indexFile, seededRandom } from "../support/indexes.js";
import { runServer } from "./running.js";
import { servedApp } from "./support.js";

const WORDS = ["ebb", "flow", "neap", "surf", "swell", "wave"];

/** Every document has every word, and none has a word twice running. */
function documents() {
  const random = seededRandom(1);
  let word = 0;
  const next = () => {
    word = (word + 1 + random(WORDS.length - 1)) % WORDS.length;
    return WORDS[word];
  };
  const sea = Array.from({ length: 5000 }, (_, id) => ({ id, text: Array.from({ length: 150 }, next).join(" ") }));
  return [...sea, { id: "lamp", text: "lighthouse" }];
}

/** A thousand phrases that each document must be decoded and searched for, and that none has. */
const SLOW = Array.from({ length: 1000 }, (_, at) => {
  const words = [...(at + 6 ** 4).toString(6).slice(1)].map((digit) => WORDS[digit]);
  return `"${words.join(" ")} ebb ebb"`;
}).join("");

async function serve(...flags) {
  const { url, stop } = await runServer(await indexFile(documents()), flags);
  const ask = async (values, signal) => {
    const response = await fetch(`${url}api/count?${new URLSearchParams(values)}`, { signal });
    return { status: response.status, ...(await response.json()) };
  };
  return { ask, stop };
}

test("quick requests pass slow ones, a client that leaves frees its thread, and the server still stops", async () => {
  const { ask, stop } = await serve("--workers", "2", "--timeout-ms", "3600000");
  const leaving = new AbortController();
  let ended = 0;
  const startSlow = (signal) =>
    ask({ q: SLOW }, signal)
      .catch(() => {})
      .finally(() => ended++);
  const slow = Array.from({ length: 4 }, () => startSlow(leaving.signal));
  for (let round = 0; round < 10; round++) expect(await ask({ q: "lighthouse" })).toEqual({ status: 200, count: 1 });
  expect(ended).toBe(0);
  leaving.abort();
  await Promise.all(slow);
  startSlow();
  expect(await ask({ q: '"ebb ebb"' })).toEqual({ status: 200, count: 0 });
  expect(await stop()).toBe(0);
});

test("a request ends at the server's deadline, which it can shorten but not lengthen", async () => {
  const { ask } = await serve("--timeout-ms", "300");
  const timedOut = (ms) => ({
    status: 503,
    error: { code: "TIMEOUT", message: `The request took more than ${ms} ms.` },
  });
  expect(await ask({ q: SLOW })).toEqual(timedOut(300));
  expect(await ask({ q: SLOW, timeoutMs: 20 })).toEqual(timedOut(20));
  expect(await ask({ q: SLOW, timeoutMs: 1e9 })).toEqual(timedOut(300));
});

test.each([
  ["search", "q=moon"],
  ["list", "sort=year"],
  ["count", "q=moon"],
  ["facets", "key=year"],
  ["similar", "id=tides"],
  ["values", "id=tides&key=year"],
  ["complete", "q=moo"],
  ["completions", "q=moo"],
  ["suggest", "q=lihgthouse"],
  ["document", "id=tides&q=moon"],
  ["highlight", "id=tides&q=moon"],
  ["terms", ""],
])("/api/%s heeds the signal to stop", async (route, parameters) => {
  const { index } = await servedApp();
  expect(() => answer(index, { route, parameters }, { aborted: true })).toThrow("cancelled");
});
