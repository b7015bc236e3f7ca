// Small files that a release misread, with the queries that must find each and those that must not.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Index } from "../../src/index.js";
import { publicFile, scratchFolder } from "../support/files.js";

const CASES = publicFile("inputs/cases.jsonl");

test.skipIf(!existsSync(CASES))("every sample is found by the words that it shows", async () => {
  const index = Index.open(join(scratchFolder(), "index.db"), { create: true });
  onTestFinished(() => index.close());
  await index.addFiles([publicFile("inputs")]);
  const cases = readFileSync(CASES, "utf8").trim().split("\n").map(JSON.parse);
  const wrong = cases.flatMap(({ file, finds = [], misses = [] }) => {
    const isFound = (query) => index.count(query, { where: { "file.name": file } }) > 0;
    return [...finds.filter((query) => !isFound(query)), ...misses.filter(isFound)].map((query) => `${file}: ${query}`);
  });
  expect(cases.length).toBeGreaterThan(0);
  expect(wrong).toEqual([]);
});
