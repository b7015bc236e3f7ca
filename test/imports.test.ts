// The linter forbids cycles among files. This forbids them among folders.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, it } from "vitest";
import { projectRoot } from "./support/files.js";

/** Each import within src/, types too, as [importer, imported]. */
function importsOfSource() {
  const files = readdirSync(join(projectRoot, "src"), { recursive: true }).map((file) => file.replaceAll("\\", "/"));
  return files
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      Array.from(
        readFileSync(join(projectRoot, "src", file), "utf8").matchAll(/(?:from |import\(?) ?"(\.[^"]+)\.js"/g),
        ([, path]) => [file, `${posix.join(posix.dirname(file), path)}.ts`],
      ),
    );
}

/**
 * The imports that lie on a cycle. Within a folder, each subfolder is one node and its own files together are another.
 * The entries at the top stand each for itself.
 */
function importsOnCycles(imports) {
  const edges = new Map();
  const crossings = imports.flatMap((files) => {
    const [from, to] = files.map((file) => file.split("/"));
    const depth = from.findIndex((name, at) => name !== to[at]);
    const [a, b] = [from, to].map((path) => path.slice(0, depth > 0 && depth === path.length - 1 ? depth : depth + 1));
    const [start, end] = [a.join("/"), b.join("/")];
    if (start === end) return [];
    // A folder's own files are another node than the folder is among its siblings.
    const crossing = { start: `${depth} ${start}`, end: `${depth} ${end}`, files };
    edges.set(crossing.start, [...(edges.get(crossing.start) ?? []), crossing.end]);
    return [crossing];
  });
  const reaches = (start, end) => {
    const seen = new Set([start]);
    for (const node of seen) for (const next of edges.get(node) ?? []) seen.add(next);
    return seen.has(end);
  };
  return crossings.filter(({ start, end }) => reaches(end, start)).map(({ files }) => files.join(" imports "));
}

it("sees a cycle between siblings, and between a folder and its parent", () => {
  const siblings = [
    ["a/b/x.ts", "a/c/y.ts"],
    ["a/c/z.ts", "a/b/w.ts"],
  ];
  const family = [
    ["a/x.ts", "a/b/y.ts"],
    ["a/b/z.ts", "a/w.ts"],
  ];
  expect([siblings, family, [siblings[0], family[0]]].map((imports) => importsOnCycles(imports).length)).toEqual([
    2, 2, 0,
  ]);
});

it("has imports that point one way, in every folder", () => {
  const imports = importsOfSource();
  expect(imports.length).toBeGreaterThan(1000);
  expect(importsOnCycles(imports)).toEqual([]);
});
