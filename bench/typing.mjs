// A search box on Debian's package records, against MiniSearch: the time of a keystroke, and real misspellings.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import MiniSearch from "minisearch";
import { Index } from "../dist/index.js";
import { seededRandom } from "./corpus.mjs";
import { debianPackages } from "./debian-packages.mjs";
import { figure, mean, median, publish, table } from "./tables.mjs";

const options = new Command("node bench/typing.mjs")
  .option("--queries <number>", "queries to type, letter by letter", Number, 60)
  .option("--misspellings <number>", "misspellings to try", Number, 1000)
  .option("--codespell <file>", "codespell's list", "/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt")
  .option("--publish <file>", "also put the table into this Markdown file, between its marks")
  .parse()
  .opts();
if (!existsSync(options.codespell)) throw new Error(`${options.codespell} is missing. Install codespell.`);

const packages = debianPackages();
const random = seededRandom(7);
const wordsOf = ({ title, text }) => `${title} ${text}`.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const byId = new Map(packages.map((record) => [record.id, record]));

/** Every start of queries of one to three words from descriptions. Every third query has two letters swapped. */
function keystrokes(count) {
  return Array.from({ length: count }, (_, number) => {
    const words = wordsOf({ title: "", text: packages[random(packages.length)].text });
    const start = random(Math.max(1, words.length - 2));
    const query = words.slice(start, start + 1 + random(3)).join(" ");
    const typed = number % 3 === 0 ? query.replace(/(\p{L}{3})(\p{L})(\p{L})/u, "$1$3$2") : query;
    return Array.from(typed, (_, at) => typed.slice(0, at + 1));
  }).flat();
}

/** Pairs of a misspelling that no record has and its one correction, which some record has. */
function misspellings(count) {
  const known = new Set(packages.flatMap(wordsOf));
  const pairs = Array.from(readFileSync(options.codespell, "utf8").matchAll(/^([a-z]+)->([a-z]+)$/gm), (match) =>
    match.slice(1),
  ).filter(([wrong, right]) => !known.has(wrong) && known.has(right));
  return Array.from({ length: count }, () => pairs.splice(random(pairs.length), 1)[0]);
}

const folder = mkdtempSync(join(tmpdir(), "foreword-typing-"));
const index = Index.open(join(folder, "packages.db"), { create: true });
try {
  await index.add(packages);
  const mini = new MiniSearch({ fields: ["title", "text"], storeFields: ["title", "text"] });
  mini.addAll(packages);
  const isLast = (_word, at, words) => at === words.length - 1;
  const engines = [
    (query, typing) => index.search(query, { typing, typos: true }),
    (query, typing) => mini.search(query, { prefix: typing && isLast, fuzzy: 0.2, boost: { title: 2 } }).slice(0, 10),
  ];

  const [warmUp, timed] = [keystrokes(Math.ceil(options.queries / 2)), keystrokes(options.queries)];
  const times = engines.map((search) => {
    for (const query of warmUp) search(query, true);
    return timed.map((query) => {
      const start = performance.now();
      search(query, true);
      return performance.now() - start;
    });
  });

  const pairs = misspellings(options.misspellings);
  const percentRight = (search, typing) => {
    const isRight = ([wrong, right]) => wordsOf(byId.get(search(wrong, typing)[0]?.id) ?? {}).includes(right);
    return `${((100 * pairs.filter(isRight).length) / pairs.length).toFixed(1)}%`;
  };
  const rows = [
    ["a keystroke, mean ms", ...times.map((own) => figure(mean(own)))],
    ["a keystroke, median ms", ...times.map((own) => figure(median(own)))],
    ["first hit has the intended word", ...engines.map((search) => percentRight(search, false))],
    ["the same, while typing", ...engines.map((search) => percentRight(search, true))],
  ];
  const corner = `${packages.length.toLocaleString("en")} package records`;
  publish("typing", table([corner, "Foreword, with ten snippets", "MiniSearch"], rows), options.publish);
} finally {
  index.close();
  rmSync(folder, { recursive: true });
}
