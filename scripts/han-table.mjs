// Writes src/search/alternatives/han-table.ts from Unicode's Unihan database, as Debian's unicode-data has it:
//
//   node scripts/han-table.mjs /usr/share/unicode && npm run format
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder that has the Unihan files.");

/** The rows [code point, value] of one property. */
function read(file, property) {
  const text = execFileSync("bzcat", [join(folder, `Unihan_${file}.txt.bz2`)], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const rows = text.matchAll(new RegExp(`^U\\+(\\w+)\\t${property}\\t(.*)$`, "gm"));
  return Array.from(rows, ([, point, value]) => [Number.parseInt(point, 16), value]);
}

// The characters of GB 2312 make up nearly all of any simplified text, and the others would double the table.
const common = new Set(read("OtherMappings", "kGB0").map(([point]) => point));
const variantsBy = (...properties) =>
  properties
    .flatMap((property) => read("Variants", property))
    .flatMap(([point, list]) => list.split(" ").map((own) => [point, Number.parseInt(own.slice(2), 16)]));
const traditional = variantsBy("kTraditionalVariant").filter(([simplified]) => common.has(simplified));
// Hong Kong and Taiwan write some characters in two ways, such as 裏 and 裡, of which that property has only one.
const inUse = new Set(read("IRGSources", "kIICore").flatMap(([point, uses]) => (/^A.*[HT]/.test(uses) ? point : [])));
const simplifiedOf = new Map(traditional.map(([simplified, own]) => [own, simplified]));
const others = variantsBy("kSemanticVariant", "kZVariant")
  .filter(([own]) => inUse.has(own) && !common.has(own) && !simplifiedOf.has(own))
  .map(([own, variant]) => [common.has(variant) ? variant : simplifiedOf.get(variant), own]);
const isClear = ([simplified, own]) => others.every(([other, same]) => same !== own || !other || other === simplified);
const pairs = [...new Map([...traditional, ...others.filter(isClear)].map((pair) => [pair.join(), pair])).values()]
  .filter(([simplified, own]) => simplified && own !== simplified && own <= 0xffff)
  .sort((a, b) => a[0] - b[0]);

const differences = pairs.map(([point], at) => (point - (pairs[at - 1]?.[0] ?? 0)).toString(36));
writeFileSync(
  new URL("../src/search/alternatives/han-table.ts", import.meta.url),
  `// Written by scripts/han-table.mjs from the Unihan database. © Unicode, Inc., under the Unicode License.

/** Simplified characters, packed as \`unpackTable\` reads them. */
export const SIMPLIFIED = "${differences.join(" ")}";
/** A traditional form of each. */
export const TRADITIONAL = "${String.fromCharCode(...pairs.map(([, traditional]) => traditional))}";
`,
);
