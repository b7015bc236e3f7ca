// Debian's package records, as a catalogue that anyone with apt has at hand.
import { execFileSync } from "node:child_process";

/**
 * Documents of the form { id, title, text, meta: { section, dependents } }. The id and the title are the package's name,
 * the text is its description, and `dependents` counts the packages that depend on it.
 */
export function debianPackages() {
  const listing = execFileSync("apt-cache", ["dumpavail"], { encoding: "utf8", maxBuffer: 1 << 29 });
  const stanzas = listing.split("\n\n").map(fieldsOf);
  const packages = new Map(stanzas.filter((fields) => fields.Package).map((fields) => [fields.Package, fields]));
  if (packages.size === 0) throw new Error("apt knows of no packages. Run apt-get update first.");
  const dependents = new Map();
  for (const fields of packages.values()) {
    for (const name of dependenciesOf(fields)) dependents.set(name, (dependents.get(name) ?? 0) + 1);
  }
  return Array.from(packages, ([name, fields]) => ({
    id: name,
    title: name,
    text: fields.Description ?? "",
    meta: { section: fields.Section, dependents: dependents.get(name) ?? 0 },
  }));
}

/** A line that begins with a space continues the field before it. */
function fieldsOf(stanza) {
  return Object.fromEntries(Array.from(stanza.matchAll(/^([\w-]+): (.*(?:\n .*)*)/gm), (match) => match.slice(1)));
}

function dependenciesOf(fields) {
  const relations = `${fields.Depends ?? ""},${fields["Pre-Depends"] ?? ""}`.split(/[,|]/);
  return new Set(relations.map((relation) => relation.trim().split(/[\s:(]/)[0]));
}
