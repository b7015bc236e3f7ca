import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** Plain BM25 is what the other engines compute. */
const IDS = { snippets: false, ranking: "bm25" };

export async function load(checkout) {
  const { Index } = await import(pathToFileURL(join(checkout, "dist/index.js")));
  return {
    async build(path, documents) {
      const index = Index.open(path, { create: true });
      await index.add(documents);
      index.close();
    },
    open(path) {
      const index = Index.open(path);
      return {
        any: (words) => index.search(words.join(" "), IDS),
        all: (words) => index.search(words.join(" "), { ...IDS, all: true }),
        snippets: (words) => index.search(words.join(" ")),
        phrase: (words) => index.search(`"${words.join(" ")}"`, IDS),
      };
    },
  };
}
