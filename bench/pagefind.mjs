// Pagefind with its default settings, run in Node on the files that it would publish.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { close, createIndex } from "pagefind";

/** Indexes `pages`, which are paths in `folder`, into `output`. */
export async function buildPagefind(folder, pages, output) {
  const { index } = await createIndex();
  for (const page of pages)
    await index.addHTMLFile({ url: `/${page}`, content: readFileSync(join(folder, page), "utf8") });
  await index.writeFiles({ outputPath: output });
  await close();
}

/** Gives a function from a query to the paths of the best `count` pages. */
export async function openPagefind(output, count) {
  // Its script fetches the index, so `fetch` is pointed at the folder.
  globalThis.fetch = async (url) => new Response(readFileSync(join(output, /\/pagefind\/([^?]*)/.exec(url)[1])));
  const script = readFileSync(join(output, "pagefind.js"), "utf8");
  const pagefind = await import(`data:text/javascript,${encodeURIComponent(`${script}\n// ${pathToFileURL(output)}`)}`);
  await pagefind.options({ basePath: "/pagefind/", baseUrl: "/" });
  return async (query) => {
    const { results } = await pagefind.search(query);
    const found = await Promise.all(results.slice(0, count).map((result) => result.data()));
    return found.map(({ raw_url }) => raw_url.slice(1));
  };
}
