import type { Command } from "commander";
import { examples, repeated } from "./arguments.js";

const HELP = `
Anyone who can reach the folder can read every document in the index, with its
metadata. Add the search box to any page of the site with two lines:
  <script type="module" src="/search/foreword.js"></script>
  <foreword-search></foreword-search>`;

export function definePublishCommand(program: Command): void {
  program
    .command("publish")
    .summary("write a search box for a static site")
    .description("Write the index, a search box and a search page into a folder, for any static host.")
    .argument("<db>", "the index file")
    .argument("<folder>", "where to write; its other files are left alone")
    .option("--title <text>", "the search page's title")
    .option("--facet <key>", "let the search page filter by this key (repeatable)", repeated)
    .option("--json", "print the result as JSON")
    .addHelpText("after", HELP)
    .addHelpText("after", examples("foreword index site.db public", "foreword publish site.db public/search"))
    .action(async (db, folder, options) =>
      (await import("../commands/publish.js")).publishCommand(db, folder, options),
    );
}
