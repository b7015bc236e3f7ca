import { Index } from "../../dist/index.js";

export async function build(path, documents) {
  const index = Index.open(path, { create: true });
  await index.add(documents);
  index.close();
}

export function open(path) {
  const index = Index.open(path);
  return {
    any: (words) => index.search(words.join(" "), { snippets: false }),
    all: (words) => index.search(words.join(" "), { snippets: false, all: true }),
    snippets: (words) => index.search(words.join(" ")),
    phrase: (words) => index.search(`"${words.join(" ")}"`, { snippets: false }),
  };
}
