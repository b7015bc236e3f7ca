// The workers here are made up, and so is the clock: a call's parameters say how many milliseconds it takes.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { MOST_WAITING, Scheduler } from "../../src/web/workers/scheduler.js";

const DEADLINE = 10_000;
const ENDLESS = 1e9;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function fakeRunner({ obeys = true } = {}) {
  let finish;
  const runner = {
    isBusy: false,
    run: ({ parameters }) =>
      new Promise((resolve) => {
        expect(runner.isBusy).toBe(false);
        runner.isBusy = true;
        const timer = setTimeout(() => finish({ json: parameters }), Number(parameters));
        finish = (outcome) => {
          clearTimeout(timer);
          runner.isBusy = false;
          resolve(outcome);
        };
      }),
    stop: () => obeys && finish({ code: "TIMEOUT", message: "The query was cancelled." }),
    close: async () => {},
  };
  return runner;
}

function poolOf(workers, options = {}) {
  const runners = Array.from({ length: workers }, () => fakeRunner(options));
  const scheduler = new Scheduler(runners);
  /** Gives an object that gets `outcome` and `took` when the call ends. */
  const ask = (costMs, signal = new AbortController().signal) => {
    const [seen, start] = [{}, performance.now()];
    const end = (outcome) => Object.assign(seen, { outcome, took: performance.now() - start });
    scheduler.run({ route: "search", parameters: String(costMs) }, DEADLINE, signal).then(
      () => end("answered"),
      (error) => end(error.code),
    );
    return seen;
  };
  return { ask, busy: () => runners.filter((runner) => runner.isBusy).length };
}

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const times = (count, make) => Array.from({ length: count }, make);

test.each([2, 3, 8])(
  "with %i workers, quick calls wait one slice at most behind fifty endless ones",
  async (workers) => {
    const { ask, busy } = poolOf(workers);
    const endless = times(50, () => ask(ENDLESS));
    const quick = [];
    for (let round = 0; round < 100; round++) {
      quick.push(ask(2));
      await pass(97);
    }
    await pass(DEADLINE);
    expect(new Set(quick.map(({ outcome }) => outcome))).toEqual(new Set(["answered"]));
    expect(Math.max(...quick.map(({ took }) => took))).toBeLessThanOrEqual(30);
    expect(new Set(endless.map(({ outcome }) => outcome))).toEqual(new Set(["TIMEOUT", "BUSY"]));
    expect(busy()).toBe(0);
  },
);

test("a call of middling cost does not wait for endless ones to time out", async () => {
  const { ask } = poolOf(3);
  times(6, () => ask(ENDLESS));
  await pass(2000);
  const middling = ask(300);
  for (let round = 0; round < 20; round++) {
    ask(2);
    await pass(50);
  }
  expect(middling.outcome).toBe("answered");
});

test("slow calls that fit in the deadline one after another are all answered", async () => {
  const { ask } = poolOf(3);
  const slow = times(9, () => ask(1000));
  await pass(DEADLINE);
  expect(slow.map(({ outcome }) => outcome)).toEqual(times(9, () => "answered"));
  expect(slow[0].took).toBe(1000);
});

test("no call starves while quick ones keep every worker busy", async () => {
  const { ask } = poolOf(3);
  const calls = [...times(10, () => ask(5)), ask(200)];
  for (let round = 0; round < 200; round++) {
    times(4, () => ask(5));
    await pass(5);
  }
  expect(calls.map(({ outcome }) => outcome)).toEqual(times(11, () => "answered"));
});

/** Sends calls of `costMs` by the clock for five seconds. */
async function steadily(ask, costMs, everyMs) {
  const calls = [];
  for (let at = 0; at < 5000; at += everyMs) {
    calls.push(ask(costMs * (0.5 + ((7 * calls.length) % 11) / 10)));
    await pass(everyMs);
  }
  await pass(DEADLINE);
  return calls;
}

test("close to capacity, calls of the usual cost do not stop each other", async () => {
  const calls = await steadily(poolOf(3).ask, 70, 25);
  expect(calls.filter(({ outcome, took }) => outcome !== "answered" || took > 600)).toEqual([]);
});

test("at three times the capacity, the workers stay productive and the rest is refused within a second", async () => {
  const calls = await steadily(poolOf(3).ask, 45, 5);
  const answered = calls.filter(({ outcome }) => outcome === "answered");
  expect(answered.length).toBeGreaterThan(calls.length / 3);
  expect(new Set(calls.map(({ outcome }) => outcome))).toEqual(new Set(["answered", "BUSY"]));
  expect(Math.max(...calls.map(({ took }) => took))).toBeLessThan(1100);
});

test("while one worker keeps up, the cold ones are left alone", async () => {
  const { ask, busy } = poolOf(3);
  const calls = times(3, () => ask(4));
  expect(busy()).toBe(1);
  await pass(12);
  expect(calls.map(({ outcome }) => outcome)).toEqual(times(3, () => "answered"));
});

test("work stops when its client goes, and never starts if the client has gone", async () => {
  const { ask, busy } = poolOf(2);
  const client = new AbortController();
  times(5, () => ask(ENDLESS, client.signal));
  await pass(100);
  expect(busy()).toBeGreaterThan(0);
  client.abort();
  ask(ENDLESS, client.signal);
  await pass(1);
  expect(busy()).toBe(0);
});

test("work that cannot be stopped keeps its answer, and is not waited for past the deadline", async () => {
  const { ask } = poolOf(2, { obeys: false });
  const calls = [ask(ENDLESS), ask(100), ask(1)];
  await pass(DEADLINE);
  expect(calls.map(({ outcome }) => outcome)).toEqual(["TIMEOUT", "answered", "answered"]);
});

test("a full queue refuses a slow call, not the new one", async () => {
  const { ask } = poolOf(2);
  const endless = times(MOST_WAITING + 2, () => ask(ENDLESS));
  await pass(100);
  const quick = ask(1);
  await pass(30);
  expect([quick.outcome, endless.filter(({ outcome }) => outcome === "BUSY").length]).toEqual(["answered", 1]);
});
