import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { load } from "#vendor";
import { Analyzer } from "../../src/text/analyzer.js";
import { LANGUAGES } from "../../src/text/languages.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { indexFile } from "../support/indexes.js";
import { MADE_UP_WORDS } from "../text/samples.mjs";
import { publishFile } from "./support.js";

it.each(Object.keys(LANGUAGES))(
  "gives the worker for %s its own stemmer and stop list, and no other",
  async (language) => {
    const folder = scratchFolder();
    const { files } = await publishFile(await indexFile({}, { language }), folder);
    const script = readFileSync(
      join(
        folder,
        files.find((name) => /-\w+\.js$/.test(name)),
      ),
      "utf8",
    );
    const preamble = script.slice(0, -readFileSync(join(projectRoot, "dist/element/worker.js"), "utf8").length);
    const modules = runInNewContext(`"use strict";${preamble};FOREWORD_VENDOR`, { atob, TextDecoder, TextEncoder });
    const own = [...new Analyzer(language).vendored, ...(language === "en" ? ["stemmer-en"] : [])];
    expect(Object.keys(modules)).toEqual(own);
    const outputOf = (module) => String(module.words ?? MADE_UP_WORDS.split(" ").map((word) => module.stem(word)));
    for (const name of own) expect(outputOf(modules[name])).toBe(outputOf(load(name)));
  },
);
