import { expect, it } from "vitest";
import { matchingSections } from "../../../src/search/highlight/matching-sections.js";
import { indexFolder } from "../../ingest/support.js";
import { idsOf, indexOf, markedIn, seededRandom } from "../../support/indexes.js";

const filler = (words) => Array.from({ length: words }, (_, at) => `pad${at % 50}`).join(" ");
const markdown = (title, sections) =>
  `# ${title}\n\n${sections.map(([heading, text]) => `## ${heading}\n\n${text}\n\n`).join("")}`;
const padding = (count) => Array.from({ length: count }, (_, at) => [`Part ${at}`, filler(70)]);

it("puts a long page first for a name that it defines, ahead of many short ones that use it", async () => {
  const terms = padding(60).map(([name, text], at) => `<dt id="p${at}">${name}</dt><dd>${text}</dd>`);
  terms[40] = '<dt id="splice">splice(rope, turns=3)<a href="#splice">¶</a></dt><dd>Joins two ropes.</dd>';
  const users = Array.from({ length: 50 }, (_, at) => [
    `${at}.html`,
    `<h1>Day ${at}</h1>We splice and splice. ${filler(30)}`,
  ]);
  const { index } = await indexFolder({
    "all.html": `<h1>Knots</h1><dl>${terms.join("")}</dl>`,
    ...Object.fromEntries(users),
  });
  const all = index.search("splice", { limit: Infinity });
  expect(all[0]).toMatchObject({
    id: "d/all.html",
    section: { heading: "splice", anchor: "splice" },
    snippet: { text: "splice(rope, turns=3)\nJoins two ropes." },
  });
  for (const offset of [0, 25, 45]) expect(index.search("splice", { offset })).toEqual(all.slice(offset, offset + 10));
  expect(idsOf(index.search("splice", { ranking: "bm25", limit: 51 })).at(-1)).toBe("d/all.html");
});

const NAMES = [
  ["__init__", "init"],
  ["KeyError", "Key error"],
  ["3.2", "1.3.2"],
  ["3.2", "3.2.1"],
];

it.each(NAMES)("ranks %s above %s in a heading, a title and a text", async (name, other) => {
  const page = (heading) => markdown("Notes", [...padding(3), [`\`${heading}\``, "More."]]);
  const { index } = await indexFolder({ "a.md": `${page(other)}${other}, ${other}`, "b.md": page(name) });
  expect(index.search(name)[0]).toMatchObject({ id: "d/b.md", section: { heading: name } });
  const titled = await indexOf([other, name].map((title) => ({ id: title, title, text: other })));
  expect(titled.search(name)[0].id).toBe(name);
  const plain = await indexOf({ other: `${other} or ${other}`, name: `${other} ${filler(400)} see ${name} here` });
  expect(plain.search(name)[0]).toMatchObject({
    id: "name",
    snippet: { text: expect.stringContaining(`see ${name} here`) },
  });
});

it("takes the snippet from the text, and from a table of contents only if nothing else matches", async () => {
  const contents = "- [Ropes](#ropes)\n- [Tides](#tides)\n- [Gulls](#gulls)";
  const sections = [
    ["Ropes", filler(200)],
    ["Tides", filler(200)],
    ["Gulls", filler(200)],
  ];
  const { index } = await indexFolder({ "a.md": markdown(`Guide\n\n${contents}`, sections) });
  expect(["Ropes", "Gulls"]).toContain(index.search("ropes gulls")[0].section.heading);
  expect(index.search('"tides gulls"')[0].section.heading).toBe("Guide");
});

it("shows a phrase where it stands, and not under a heading that has its words", async () => {
  const sections = [["Turn of the tide", filler(300)], ...padding(5), ["Notes", "See the tide turn."]];
  const { index } = await indexFolder({ "a.md": markdown("Guide", sections) });
  const [{ section, snippet }] = index.search('"tide turn"');
  expect([section.heading, markedIn(snippet)]).toEqual(["Notes", ["tide turn"]]);
});

it("always names the heading above the snippet, and keeps the snippet in that section", async () => {
  const random = seededRandom(5);
  const words = (most) => Array.from({ length: 1 + random(most) }, () => `w${random(400)}`).join(" ");
  const page = () =>
    markdown(
      words(3),
      Array.from({ length: 1 + random(20) }, () => [words(3), `${words(150)} end.`]),
    );
  const files = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`${at}.md`, page()]));
  const { index } = await indexFolder(files);
  for (let round = 0; round < 60; round++) {
    for (const { id, section, snippet, titleMatches } of index.search(words(2))) {
      const text = files[id.slice(2)];
      const headings = [...text.matchAll(/^#+ (.*)/gm)];
      expect(section.heading).toBe(headings.findLast(({ index }) => index <= snippet.start)[1]);
      expect(snippet.text).toBe(text.substr(snippet.start, snippet.text.length));
      expect(snippet.text).not.toContain("\n#");
      expect(snippet.matches.length > 0 || titleMatches !== undefined).toBe(true);
    }
  }
});

it("lists a document's matching sections, the named one first", async () => {
  const sections = [["Ropes", "Wet at high tide."], ["Gulls", "Loud ones."], ["Tide", "Twice a day."], ...padding(5)];
  const { index } = await indexFolder({ "a.md": markdown("Guide", sections), "b.txt": "tide" });
  const of = (id) => index.store.read((snapshot) => matchingSections(snapshot, id, "tide", {}));
  expect(of("d/a.md").map(({ section, snippet }) => [section.anchor, ...markedIn(snippet)])).toEqual([
    ["tide", "Tide"],
    ["ropes", "tide"],
  ]);
  expect([of("d/b.txt"), of("none")]).toEqual([[], []]);
});
