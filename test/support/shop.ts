import { readFileSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "./files.js";

/** The twelve sample records that `npm start` shows. */
export const SHOP = readFileSync(join(projectRoot, "data/chandlery.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

export const SHOP_FIELDS = { brand: 2, tags: 1 };

/** The ids of the records that pass a test, in the order of `compare`. */
export const shopIds = (passes, compare = () => 0) =>
  SHOP.filter(passes)
    .sort(compare)
    .map(({ id }) => id);
