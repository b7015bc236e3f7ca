import fc from "fast-check";
import stringWidth from "string-width";
import { expect, it } from "vitest";
import { wrap } from "../../src/cli/print/wrap.js";
import { foreword } from "../support/cli.js";
import { indexFile } from "../support/indexes.js";

it("wraps snippets in a terminal, and not in a pipe", async () => {
  const search = ["search", await indexFile({ a: "The moon pulls the sea along." }), "moon"];
  const terminal = "--import=data:text/javascript,process.stdout.isTTY=true";
  const snippetWith = (env) =>
    foreword(search, { env: { ...process.env, NO_COLOR: "1", COLUMNS: "20", ...env } }).stdout.replace(/.*\n/, "");
  expect(snippetWith({ NODE_OPTIONS: terminal })).toBe("    The [moon] pulls\n    the sea along.\n");
  expect(snippetWith({})).toBe("    The [moon] pulls the sea along.\n");
});

it("breaks at words, and indents what follows", async () => {
  expect(await wrap([" 1. tides", "    The \x1b[1mmoon\x1b[0m pulls the sea along."], 18, "    ")).toEqual([
    " 1. tides",
    "    The \x1b[1mmoon\x1b[0m pulls",
    "    the sea along.",
  ]);
});

it("fits any text in the width, and loses none of it", async () => {
  const word = fc.string({ unit: fc.constantFrom("a", "é", "e\u0301", "海", "🌊", "-"), minLength: 1, maxLength: 30 });
  const property = fc.asyncProperty(
    fc.array(word, { minLength: 1 }),
    fc.integer({ min: 8, max: 80 }),
    async (words, columns) => {
      const lines = await wrap([`    ${words.join(" ")}`], columns, "    ");
      expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
      expect(lines.join("").replaceAll(" ", "")).toBe(words.join(""));
      const pieces = lines.join(" ").split(" ");
      for (const short of words.filter((own) => stringWidth(own) <= columns - 4)) expect(pieces).toContain(short);
    },
  );
  await fc.assert(property);
});
