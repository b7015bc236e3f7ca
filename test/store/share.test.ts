import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { shareInOrder } from "../../src/store/export/share.js";

async function outcomesOf(results) {
  const outcomes = [];
  try {
    for await (const result of results) outcomes.push(result);
  } catch (error) {
    outcomes.push(error.message);
  }
  return outcomes;
}

it.each([0, 1, 2, 40])("yields %i jobs in order, whichever thread does them", async (jobs) => {
  const numbers = Array.from({ length: jobs }, (_, job) => job);
  for (const there of [undefined, async (job) => job, (job) => setTimeout(job % 3, job)]) {
    expect(await outcomesOf(shareInOrder(jobs, (job) => job, there))).toEqual(numbers);
  }
});

it("gives all that came before a job that fails, even if the other thread is slow with it", async () => {
  const here = (job) => {
    if (job === 3) throw new Error("damaged");
    return job;
  };
  const there = async (job) => here(await setTimeout(5, job));
  expect(await outcomesOf(shareInOrder(30, here, there))).toEqual([0, 1, 2, "damaged"]);
});
