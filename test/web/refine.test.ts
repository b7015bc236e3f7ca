import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { openIndex } from "../support/indexes.js";
import { SHOP, SHOP_FIELDS } from "../support/shop.js";
import { describeInBrowser, openPage, textsOf } from "./browser.js";
import { eventually, indexFile } from "./support.js";

const openShop = async (address, options) => openPage(await indexFile(SHOP, SHOP_FIELDS), address, options);
const titlesOf = (hits) => hits.map(({ title }) => title);
const facet = (key) => `.facet:has(legend:text-is("${key}")) .choice`;
const tick = (page, key, value) => page.click(`${facet(key)}:has-text("${value}")`);
const parameters = (page, name) => eventually(() => new URL(page.url()).searchParams.getAll(name));

describeInBrowser("refining a search", () => {
  test("facets narrow the hits, values of one key add up, and the URL keeps it all", async () => {
    const { page } = await openShop();
    await textsOf(page, ".tally").toEqual(["1–10 of 12 documents"]);
    await tick(page, "category", "clothing");
    await textsOf(page, facet("brand")).toEqual(["Fellside 2", "Haar & Sons 2"]);
    await tick(page, "category", "safety");
    await textsOf(page, facet("brand")).toEqual(["Fellside 3", "Haar & Sons 3"]);
    await tick(page, "brand", "Haar & Sons");
    await page.selectOption("#sort", { label: "price, high to low" });
    await page.fill('[aria-label="price max"]', "100");
    await page.keyboard.press("Enter");
    await parameters(page, "where").toEqual([
      "category=clothing",
      "category=safety",
      "brand=Haar & Sons",
      "price<=100",
    ]);

    await page.reload();
    await textsOf(page, ".hit h2").toEqual(["Canvas smock", "Mouth foghorn"]);
    await textsOf(page, ".facet :checked + bdi").toEqual(["Haar & Sons", "clothing", "safety"]);
    expect(await page.inputValue("#sort")).toBe("-price");
    await page.click('.chip:has-text("price")');
    await textsOf(page, ".hit h2").toEqual(["Offshore oilskin jacket", "Canvas smock", "Mouth foghorn"]);
    await page.goBack();
    await textsOf(page, ".tally").toEqual(["2 documents"]);
    expect(await page.inputValue('[aria-label="price max"]')).toBe("100");
    await page.click("text=Clear all");
    await textsOf(page, ".tally").toEqual(["1–10 of 12 documents"]);
  });

  test("the server's keys are shown, and a key of numbers has its bounds and ranges that outlast a tick", async () => {
    const records = Array.from({ length: 30 }, (_, id) => ({
      id,
      text: "boot",
      price: 5 * id + 12,
      size: id % 2,
      hue: id % 3,
    }));
    const { page } = await openPage(records, "", { flags: ["--facet", "hue", "--facet", "price"] });
    await textsOf(page, "#refine legend").toEqual(["hue", "price"]);
    const ranges = ["under 50 8", "50 to under 100 10", "100 to under 150 10", "150 or more 2"];
    await textsOf(page, ".range .choice").toEqual(ranges);
    expect(await page.$$eval(".range .field", (all) => all.map((field) => field.placeholder))).toEqual(["12", "157"]);
    await page.click("text=50 to under 100");
    await textsOf(page, facet("hue")).toEqual(["0 3", "1 3", "2 4"]);
    await textsOf(page, ".range .choice").toEqual(ranges);
    await page.click("text=150 or more");
    await parameters(page, "where").toEqual(["price>=150"]);
    await textsOf(page, ".tally, .range :checked + bdi").toEqual(["2 documents", "150 or more"]);
  });

  test("a facet of numbers is in their order, and any value can be ticked", async () => {
    const values = ["a=b", "<b> & {", " 007"];
    const records = [12, 12, 12, 9, 10, 10].map((shoeSize, id) => ({
      id,
      text: "boot",
      shoeSize,
      mark: values[id % 3],
    }));
    const { page } = await openPage(records);
    await textsOf(page, facet("shoe size")).toEqual(["9 1", "10 2", "12 3"]);
    for (const [at, value] of values.entries()) {
      await tick(page, "mark", value);
      await textsOf(page, ".tally").toEqual([`${2 * at + 2} documents`]);
    }
  });

  test("completions follow the typing, and are chosen by key or by click", async () => {
    const { page, path } = await openShop();
    const offered = openIndex(path).complete("wind s", { limit: 5 });
    expect(offered.length).toBeGreaterThan(1);
    await page.locator("#query").pressSequentially("wind s");
    await textsOf(page, "[role=option]").toEqual(offered);
    for (const key of ["ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await parameters(page, "q").toEqual([offered[1]]);
    await textsOf(page, "[role=option]").toEqual([]);
    await page.fill("#query", "baro");
    await page.click('[role=option]:text-is("barometer")');
    await eventually(() => page.inputValue("#query")).toBe("barometer");
    await textsOf(page, ".hit h2").toEqual(["Aneroid barometer"]);
  });

  test("a field's match is marked, and an open document is named in the top bar", async () => {
    const { page } = await openShop("?q=brand:meridian&sort=-price");
    await textsOf(page, ".hit .metadata mark").toEqual(Array(3).fill("Meridian"));
    await page.click(".hit h2 a");
    await textsOf(page, ".reading-bar .name, article mark").toEqual(["Practice sextant", "Meridian"]);
    await page.keyboard.press("Escape");
    await textsOf(page, ".tally").toEqual(["3 documents"]);
    expect(await page.inputValue("#sort")).toBe("-price");
  });

  test("expands a query, and finds similar documents", async () => {
    const { page, path } = await openShop("?q=sextant");
    const index = openIndex(path);
    await textsOf(page, ".tally").toEqual(["1 document"]);
    await page.check("#expand");
    await textsOf(page, ".hit h2").toEqual(titlesOf(index.search("sextant", { expand: true })));
    await textsOf(page, ".tally strong").toEqual([`${index.count("sextant", { expand: true })} documents`]);
    await page.click(".hit .similar");
    await textsOf(page, "h1, .hit h2").toEqual(["Similar to Practice sextant", ...titlesOf(index.similar("sextant"))]);
    await page.click("h1 a");
    await textsOf(page, ".neighbours a").toEqual(titlesOf(index.similar("sextant", { limit: 5 })));
  });

  test("shows notices, and a filter that the server refuses can be taken back", async () => {
    const { page, server } = await openShop("?where=colour=red");
    await textsOf(page, ".notice").toEqual([expect.stringContaining('No document has the key "colour"')]);
    await page.goto(`${server.url}?q=fog&where=price<cheap`);
    await textsOf(page, "#view .problem").toEqual([expect.stringContaining("needs a number or a date")]);
    await page.click(".chip");
    await textsOf(page, ".tally").toEqual(["2 documents"]);
  });

  test("on a phone the filters fold away, and files show the dates that they are sorted by", async () => {
    const folder = join(scratchFolder(), "log");
    mkdirSync(folder);
    for (const [year, type] of Object.entries({ 2019: "txt", 2020: "txt", 2021: "md" })) {
      writeFileSync(join(folder, `${year}.${type}`), "Calm.");
      utimesSync(join(folder, `${year}.${type}`), new Date(), new Date(`${year}-03-04T05:06:07Z`));
    }
    foreword(["index", `${folder}.db`, folder]);
    const { page } = await openPage(`${folder}.db`, "", { viewport: { width: 320, height: 640 }, timezoneId: "UTC" });
    await textsOf(page, ".tally").toEqual(["3 documents"]);
    expect(await page.isVisible("#sort")).toBe(false);
    await page.click("#refine-opener");
    await page.selectOption("#sort", { label: "file date, newest first" });
    await tick(page, "file type", "txt");
    await textsOf(page, ".hit time").toEqual(
      [/^Mar 4, 2020, 5:06/, /^Mar 4, 2019, 5:06/].map((date) => expect.stringMatching(date)),
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
  });
});
