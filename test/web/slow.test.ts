// Slow requests must not hold up others, nor outlive their deadline or their client.
import { once } from "node:events";
import { createServer, get } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { expect, onTestFinished, test } from "vitest";
import { answer } from "../../src/web/api/answer.js";
import { createApp } from "../../src/web/app.js";
import { indexFile, seededRandom } from "../support/indexes.js";
import { runServer } from "./running.js";
import { eventually, servedApp } from "./support.js";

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
  const ask = async (values) => {
    const response = await fetch(`${url}api/count?${new URLSearchParams(values)}`);
    return { status: response.status, ...(await response.json()) };
  };
  return { ask, stop };
}

test("quick requests pass slow ones, and the server stops while they run", async () => {
  const { ask, stop } = await serve("--workers", "2", "--timeout-ms", "3600000");
  let ended = 0;
  for (let client = 0; client < 4; client++) {
    ask({ q: SLOW })
      .catch(() => {})
      .finally(() => ended++);
  }
  for (let round = 0; round < 10; round++) expect(await ask({ q: "lighthouse" })).toEqual({ status: 200, count: 1 });
  expect(ended).toBe(0);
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

test("the scheduler hears of a client that has closed its connection", async () => {
  let heard;
  const scheduler = {
    run: (_call, _timeoutMs, signal) => {
      heard = signal;
      return new Promise(() => {});
    },
  };
  const app = createApp(scheduler, { loopbackOnly: true, timeoutMs: 1000, onFault: () => {} });
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const client = get(`http://127.0.0.1:${server.address().port}/api/search?q=moon`).on("error", () => {});
  await eventually(() => heard?.aborted).toBe(false);
  client.destroy();
  await eventually(() => heard.aborted).toBe(true);
});

test.each([
  ["search", "q=moon"],
  ["list", "sort=year"],
  ["count", "q=moon"],
  ["passages", "q=moon"],
  ["bounds", "key=year"],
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
