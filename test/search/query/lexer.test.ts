import fc from "fast-check";
import { expect, it } from "vitest";
import { lex, lexPlain, lexSimple } from "../../../src/search/query/lexer.js";
import { Analyzer } from "../../../src/text/analyzer.js";

it("reads a simple query as the full lexers do, by the rules of every version", () => {
  const word = fc.oneof(
    fc.stringMatching(/^[A-Ca-c0-2]{1,5}$/),
    fc.constantFrom("OR", "Not", "near", "C++", "a*", "é", ""),
  );
  let simple = 0;
  fc.assert(
    fc.property(fc.array(word, { maxLength: 3 }), fc.constantFrom(1, 2), (words, version) => {
      const [text, analyzer] = [words.join(" "), new Analyzer("en", version)];
      const tokens = lexSimple(text);
      if (!tokens) return;
      simple++;
      expect(tokens).toEqual(lex(text, analyzer));
      expect(tokens).toEqual(lexPlain(text, analyzer));
    }),
    { numRuns: 1000 },
  );
  expect(simple).toBeGreaterThan(50);
});
