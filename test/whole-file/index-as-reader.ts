// An Index whose every query is answered by a Reader of its bytes. vitest.config.ts gives it to the oracle tests.
import { Index as Writer } from "../../dist/index.js";
import { Reader } from "../../dist/reader.js";

export * from "../../dist/index.js";

const WRITES = ["add", "addFiles", "update", "remove", "setSynonyms", "compact", "merge"];
const QUERIES = Object.getOwnPropertyNames(Object.getPrototypeOf(Reader.prototype)).filter(
  (name) => name !== "constructor",
);

function open(path, options) {
  const index = Writer.open(path, options);
  let reader;
  for (const name of WRITES) {
    index[name] = async (...args) => {
      try {
        return await Writer.prototype[name].apply(index, args);
      } finally {
        reader = await Reader.open(index.store.file.db.serialize(), { cacheBytes: options?.cacheBytes });
      }
    };
  }
  for (const name of QUERIES) index[name] = (...args) => reader[name](...args);
  return index;
}

export const Index = { open };
