import type { Command } from "commander";
import { examples, repeated, wholeNumber } from "./arguments.js";

export function defineServeCommand(program: Command): void {
  program
    .command("serve")
    .summary("serve a search page and a JSON API")
    .description("Serve a search page and a JSON API until Ctrl+C.")
    .argument("<db>", "the index file")
    .option("-p, --port <number>", "the port to listen on; 0 picks a free one", wholeNumber(0, 65_535), 8080)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--timeout-ms <number>", "stop a request after this many milliseconds", wholeNumber(1, 2 ** 31 - 1), 10_000)
    .option("--workers <number>", "how many threads run queries", wholeNumber(2, 64), 3)
    .option("--public-url <url>", "where people reach the page through a proxy, such as https://example.org/search/")
    .option("--originals <folder>", "give out the indexed files in this folder, and their paths (repeatable)", repeated)
    .option("--writable", "let the API update documents and replace the synonyms")
    .optionsGroup("The page:")
    .option("--title <text>", "the page's title")
    .option("--facet <key>", "filter by this key, in place of those that the page chooses (repeatable)", repeated)
    .option("--no-facets", "show no filters")
    .addHelpText(
      "after",
      examples(
        "foreword serve notes.db",
        "foreword serve notes.db --originals ~/notes",
        "foreword serve shop.db --title Chandlery --facet brand --facet price --port 0",
      ),
    )
    .action(async (db, options) => (await import("../commands/serve.js")).serveCommand(db, options));
}
