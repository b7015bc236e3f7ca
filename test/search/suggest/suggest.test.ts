import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { newestPart } from "../../../src/search/suggest/complete.js";
import { EditDistance } from "../../../src/search/terms/edit-distance.js";
import { Store } from "../../../src/store/store.js";
import { indexFile, indexOf, madeUpDocuments } from "../../support/indexes.js";
import { editDistance } from "../naive.js";

describe("did you mean", () => {
  it("takes the nearest word, and of those the commonest", async () => {
    const index = await indexOf({ a: "harbour tide", b: "harbour tile", c: "harbor tide" });
    expect(index.suggest("+harbuor AND tife")).toBe("+harbour AND tide");
    expect(index.suggest("hrbuor")).toBe("harbour");
    expect(index.suggest("harbr")).toBe("harbor");
    expect(index.suggest("harbours")).toBeUndefined();
    expect(index.suggest("zebra")).toBeUndefined();
  });

  it.each([
    ["e-mail", "an email", undefined],
    ["covid-19", "covid19 cases", undefined],
    ["wifi", "the Wi-Fi or the wife", undefined],
    ["invoice", "parseInvoice invoke", undefined],
    ["e mail", "an email", "email"],
    ['"e-mail"', "an email", '"email"'],
    ["e-mial", "an email", "email"],
    ["e-mial", "an e-mail", "e-mail"],
    ["covid-91", "covid19 cases 91", undefined],
    ["Jupitr's moons", "Jupiter moons", "jupiter's moons"],
    ["jam", "I am here", undefined],
    ["form letter", "a letter from home", undefined],
    ['"teh tide"', "the tide", '"the tide"'],
    ['"plum jam"', "I am a plum", undefined],
    ['"sprng ti*"', "spring tide", '"spring ti*"'],
    ["128GB", "a 12GB card", undefined],
    ["title:titel", "a title", "title:title"],
    ["web brow", "a web browser; row, row, row", "web browser"],
    ["headlamp", "a head lamp, and headlamb", undefined],
    ["color", "the colour of a colon", undefined],
    ["s*ptic", "an optic", undefined],
    ["tidde -tidde", "tide", "tide -tidde"],
  ])("answers %s in an index of %j with %s", async (query, text, expected) => {
    expect((await indexOf({ text })).suggest(query)).toBe(expected);
  });

  it("with typos names what the search corrects, and leaves an unfinished word alone", async () => {
    const index = await indexOf({ a: "web browser", b: "the row", c: "thermometer" });
    const options = { typing: true, typos: true };
    expect(index.suggest("web brow", options)).toBeUndefined();
    expect(index.suggest("borwser we", options)).toBe("browser we");
    expect(index.suggest("thremom", options)).toBe("thermometer");
    expect(index.suggest('"web borwser" rwo ', options)).toBeUndefined();
  });

  it("does not offer a word whose documents are gone", async () => {
    const index = await indexOf({ a: "lantern", b: "b", c: "c", d: "d", e: "e" });
    await index.remove(["a"]);
    expect(index.suggest("lanterm")).toBeUndefined();
  });

  it("measures edits as the textbook table does", () => {
    const word = fc.array(fc.constantFrom("a", "b", "c", "𐐀"), { maxLength: 6 });
    fc.assert(
      fc.property(word, word, (a, b) => {
        const distance = new EditDistance(a.join(""), 2);
        expect(Math.min(3, distance.to(b.join("")))).toBe(Math.min(3, editDistance(a, b)));
        if (editDistance(a, b) <= 2) expect(distance.allows(b.join("").slice(0, 3))).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});

it("looks for completions in no more of the newest segments than it must", async () => {
  const store = Store.open(await indexFile(madeUpDocuments(40), { layout: { segmentWords: 1000 } }));
  store.read((snapshot) => {
    const { segments } = snapshot;
    const newest = segments.at(-1).segment.header.tierStarts[3];
    expect(segments.length).toBeGreaterThan(3);
    expect(newestPart(snapshot, newest).segments.length).toBe(1);
    expect(newestPart(snapshot, newest + 1).segments.map((live) => segments.indexOf(live))).toEqual([
      segments.length - 2,
      segments.length - 1,
    ]);
    expect(newestPart(snapshot).segments.length).toBe(segments.length);
  });
  store.close();
});
