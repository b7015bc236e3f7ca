import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function licenceOf(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const { name, version } = JSON.parse(read("package.json"));
  return `${name} ${version}\n\n${read(readdirSync(folder).find((file) => /^licen[cs]e/i.test(file)))}`;
}

/** Those of the packages that have code in the bundler's `chunks`, of Snowball, and of Unicode's data. */
export function writeLicences(chunks, path) {
  const files = chunks.flatMap((chunk) => chunk.moduleIds ?? []);
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const others = ["snowball", "unicode"].map((name) =>
    readFileSync(join(import.meta.dirname, `${name}-licence.txt`), "utf8"),
  );
  writeFileSync(path, [...[...folders].map(licenceOf).sort(), ...others].join("\n\n-----\n\n"));
}
