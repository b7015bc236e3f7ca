// Where two well-known web servers stand among Debian's packages, boosted by how many others depend on each.
import { Index } from "../dist/index.js";
import { debianPackages } from "./debian-packages.mjs";
import { table } from "./tables.mjs";

const QUERY = "web server";
const WATCHED = ["nginx", "apache2"];

const index = Index.open(":memory:", { create: true });
await index.add(debianPackages());
const rows = [0, 1, 2].map((dependents) => {
  const ids = index.search(QUERY, { boost: { dependents }, limit: Infinity, snippets: false }).map(({ id }) => id);
  return [String(dependents), ...WATCHED.map((id) => String(ids.indexOf(id) + 1)), ids.slice(0, 3).join(", ")];
});
console.log(table([`weight, for "${QUERY}" in ${index.size} packages`, ...WATCHED, "the first three"], rows));
index.close();
