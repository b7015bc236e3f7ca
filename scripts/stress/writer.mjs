// Waits to be told a path, its options and a number. Then it writes until it is killed, and prints the number of each commit.
import { readFileSync, writeSync } from "node:fs";
import { Index } from "../../dist/index.js";
import { applyToIndex, OPTIONS, writeNumbered } from "./writes.mjs";

// Loading and compiling come first, so that the kill does not fall there.
await Index.open(":memory:", OPTIONS).add([{ id: "warm", text: "waves", tag: "a" }]);
writeSync(1, "ready\n");
const [path, options, first] = JSON.parse(readFileSync(0, "utf8"));
const index = Index.open(path, options);
for (let number = first; ; number++) {
  await applyToIndex(index, writeNumbered(number));
  writeSync(1, `${number}\n`);
}
