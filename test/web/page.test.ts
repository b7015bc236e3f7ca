import { join } from "node:path";
import { expect, test } from "vitest";
import { foreword } from "../support/cli.js";
import { projectRoot } from "../support/files.js";
import { describeInBrowser, openPage, textsOf } from "./browser.js";
import { addTo, DOCUMENTS, eventually, indexFile } from "./support.js";

const WAVES = Array.from({ length: 25 }, (_, at) => ({ id: `wave ${at + 1}`, text: "A wave." }));
const LINES = 100_000;
const LONG = {
  id: "log",
  text: Array.from({ length: LINES }, (_, at) => `Line ${at + 1}: the tide comes in and then goes out again.\n`).join(
    "",
  ),
};

const focused = (page) =>
  eventually(() => page.evaluate(() => document.activeElement.id || document.activeElement.text));

/** The number of the line that holds the current match, if that is in the window. */
const currentLine = (page) =>
  eventually(() =>
    page.evaluate(() => {
      const mark = document.querySelector("mark.current");
      const { top = -1 } = mark?.getBoundingClientRect() ?? {};
      return top > 0 && top < innerHeight && Number(/(\d+): the $/.exec(mark.previousSibling.data)[1]);
    }),
  );

describeInBrowser("the page", () => {
  test("searches at each keystroke without going empty, says what it corrected, and offers the query as typed", async () => {
    const { page } = await openPage(DOCUMENTS);
    await focused(page).toBe("query");
    for (const letter of "navigation") {
      await page.keyboard.type(letter);
      await eventually(() => page.title()).toBe(`${await page.inputValue("#query")} · Foreword`);
      expect(await page.locator(".hit h2").allTextContents()).toEqual(["sailing"]);
    }
    expect(await page.locator(".hit mark").allTextContents()).toEqual(["Navigation"]);
    await page.fill("#query", "lihgthouse");
    await textsOf(page, ".suggestion, .hit mark").toEqual([
      "Showing results for lighthouse · search as typed",
      "lighthouse",
    ]);
    await page.click(".as-typed");
    await textsOf(page, ".nothing").toEqual(["No documents match.Did you mean lighthouse?"]);
    await page.click(".correction");
    await textsOf(page, ".hit h2").toEqual(["lamp"]);
  });

  test("keeps the query, its options and the page in the URL, and works from the keyboard", async () => {
    const { page } = await openPage([...DOCUMENTS, ...WAVES], "?q=wave&page=3");
    await textsOf(page, ".tally").toEqual(["21–25 of 25 documents"]);
    await page.keyboard.press("ArrowLeft");
    await textsOf(page, ".tally").toEqual(["11–20 of 25 documents"]);
    for (const key of ["/", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await textsOf(page, "h1").toEqual(["wave 12"]);
    await page.keyboard.press("Escape");
    await focused(page).toBe("wave 12");

    await page.fill("#query", "moon stars");
    await page.keyboard.press("Enter");
    await page.check("#all");
    await textsOf(page, ".tally").toEqual(["1 document"]);
    await page.reload();
    await textsOf(page, ".tally").toEqual(["1 document"]);
    await page.goBack();
    await textsOf(page, ".tally").toEqual(["2 documents"]);
    await page.goBack();
    await textsOf(page, ".tally").toEqual(["11–20 of 25 documents"]);
    expect(await page.inputValue("#query")).toBe("wave");
  });

  test("shows hits while the count and the suggestion are still to come", async () => {
    const { page, server } = await openPage(WAVES);
    await page.route(/api\/(count|suggest)/, () => {});
    await page.fill("#query", "wave");
    await eventually(() => page.locator(".hit mark").count()).toBe(10);
    expect(await page.getAttribute("[rel=next]", "href")).toBe("/?q=wave&page=2");
    await server.stop();
    await page.fill("#query", "waves");
    await textsOf(page, ".problem").toEqual([expect.stringContaining("does not answer")]);
  });

  test("jumps among the matches of a 5 MB text, holding little of it at once", async () => {
    expect(LONG.text.length).toBeGreaterThan(5e6);
    const { page, path, server } = await openPage([LONG], "document?id=log&q=tide");
    await currentLine(page).toBe(1);
    await page.keyboard.press("p");
    await currentLine(page).toBe(LINES);
    await textsOf(page, ".position").toEqual(["100,000 of 100,000"]);
    await page.keyboard.press("p");
    await eventually(() => page.url()).toContain(`at=${LONG.text.indexOf("tide", LONG.text.indexOf("Line 99999:"))}`);
    await page.reload();
    await currentLine(page).toBe(LINES - 1);

    await page.evaluate(() => scrollTo(0, document.body.scrollHeight / 2));
    await eventually(() => page.textContent(".text")).toContain("Line 50000:");
    expect(await page.locator("mark").count()).toBeLessThan(LINES / 20);
    await page.keyboard.press("n");
    await currentLine(page).toBe(LINES);

    await addTo(path, [{ id: "log", text: `${"Rewritten. ".repeat(10_000)}Line 7: the tide` }]);
    await page.keyboard.press("n");
    await textsOf(page, ".position").toEqual(["1 of 1"]);
    await currentLine(page).toBe(7);

    await page.goto(`${server.url}document?id=log&at=110000`);
    await eventually(() => page.evaluate(() => document.body.scrollHeight - scrollY - innerHeight)).toBeLessThan(2);
  });

  test("names the page of a hit in a PDF, and says when an exclusion removed hits", async () => {
    const path = await indexFile([{ id: "git", text: "Run git rebase -i to squash." }]);
    foreword(["index", path, join(projectRoot, "test/fixtures/documents/libreoffice/slides.pdf")]);
    const { page } = await openPage(path, "?q=thursday");
    await textsOf(page, ".hit .page").toEqual(["page 3"]);
    await textsOf(page, ".timing").toEqual([expect.stringMatching(/^[\d.]+ ms$/)]);
    await page.click(".hit a");
    await textsOf(page, ".position").toEqual(["1 of 1, on page 3"]);
    await page.fill("#query", "git rebase -i");
    await textsOf(page, ".notice").toEqual([expect.stringContaining('"-i"')]);
  });

  test("shows the bytes, the lexicon, and the bits that the API reports", async () => {
    const { page, server } = await openPage(DOCUMENTS, "document?id=tides");
    await page.click("text=Bits");
    const ask = async (route) => (await fetch(`${server.url}api/${route}`)).json();
    const words = (await ask("passage?id=tides")).tokens.filter(({ kind }) => kind === "word");
    const drawn = () => page.$$eval(".word", (all) => all.map((word) => [word.textContent, Number(word.dataset.bits)]));
    await eventually(drawn).toEqual(words.map(({ text, bits }) => [text, Math.round(10 * bits) / 10]));
    const shades = await page.$$eval(".word .face", (all) => all.map((face) => getComputedStyle(face).backgroundColor));
    expect(new Set(shades).size).toBe(new Set(words.map(({ bits }) => bits)).size);

    const bytes = Object.values((await ask("stats")).bytes)
      .filter((part) => part > 0)
      .map((part) => part.toLocaleString("en"));
    await textsOf(page, ".bytes td:nth-child(2)").toEqual(bytes);
    await page.fill(".filter", "moo");
    await textsOf(page, ".lexicon tbody tr > *").toEqual(["moon", "moon", "2", "2"]);
    await page.click(".lexicon tbody a");
    await textsOf(page, ".tally").toEqual(["2 documents"]);
  });

  test("underlines the words that were predicted", async () => {
    const text = "the tide comes in and the tide goes out and the tide comes in and the tide goes out";
    const { page, server } = await openPage([{ id: "a", text }], "inside?id=a");
    const { tokens } = await (await fetch(`${server.url}api/passage?id=a`)).json();
    const guessed = tokens.filter((token) => token.guessed).map((token) => token.text);
    expect(guessed).toContain("tide");
    await textsOf(page, ".tokens .guessed").toEqual(guessed);
  });

  test("leaves markup as text in every view, within a phone's width, in either theme", async () => {
    const markup = '<img src=x onerror="document.title=1"><b>bold</b> &amp; שלום 🌊';
    const odd = {
      id: `../a?b#c%20+${markup}`,
      title: markup,
      text: `${markup} ${"x".repeat(250)}`,
      meta: { [markup]: markup },
    };
    const phone = { viewport: { width: 320, height: 640 }, colorScheme: "dark" };
    const { page } = await openPage([odd], `?${new URLSearchParams({ q: markup })}`, phone);
    const expectHarmless = async () => {
      expect(await page.locator("main img, main b").count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    };
    await textsOf(page, ".hit h2, .hit .id").toEqual([markup, odd.id]);
    await expectHarmless();
    await page.click(".hit a");
    await textsOf(page, "h1, .metadata dd, .text").toEqual([markup, markup, odd.text]);
    await expectHarmless();
    await page.click("text=Bits");
    await textsOf(page, ".place a").toEqual([odd.id]);
    await page.waitForSelector(".lexicon tbody tr");
    await expectHarmless();

    const redOfPaper = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await redOfPaper()).toBeLessThan(64);
    await page.emulateMedia({ colorScheme: "light" });
    expect(await redOfPaper()).toBeGreaterThan(192);
  });
});
