// Prints the table of docs/languages.md: how Foreword's terms compare with Snowball's vocabularies, which Debian has in
// the package snowball-data. `node scripts/measure-languages.mjs it fr` measures only those.
import { Analyzer } from "../dist/text/analyzer.js";
import { compare, readFamilies, VOCABULARIES } from "../test/text/vocabularies.mjs";

const percent = (share) => (Number.isNaN(share) ? "" : `${(100 * share).toFixed(1)}%`);

console.log("| language | words | pairs that meet | without accents | joined beyond Snowball |\n|---|--:|--:|--:|--:|");
for (const code of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(VOCABULARIES)) {
  const { words, met, metPlain, beyond } = compare(new Analyzer(code), readFamilies(code, 60_000));
  console.log(`| ${code} | ${words.toLocaleString("en")} | ${[met, metPlain, beyond].map(percent).join(" | ")} |`);
}
