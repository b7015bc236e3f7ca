import type { Command } from "commander";
import { examples, fieldWeights } from "./arguments.js";
import { addWhereOption } from "./shared-options.js";

const SYNONYMS_HELP = `
A group on each line:
  couch, sofa          these find each other
  tv, television set   an entry may be a phrase
  laptop => notebook   laptop also finds notebook, but not the other way round
  # a comment`;

const upkeep = (): Promise<typeof import("../commands/upkeep.js")> => import("../commands/upkeep.js");

export function defineUpkeepCommands(program: Command): void {
  const command = (name: string, summary: string, description: string): Command =>
    program
      .command(name)
      .summary(summary)
      .description(description)
      .argument("<db>", "the index file")
      .option("--json", "print the result as JSON");

  const remove = command(
    "remove",
    "remove documents by id or by condition",
    'Remove documents. Their text stays in the file until "foreword compact".',
  );
  addWhereOption(remove, "remove")
    .argument("[id...]", "the ids; if one is unknown, nothing is removed")
    .option("--ignore-missing", "skip unknown ids, and remove the rest")
    .addHelpText(
      "after",
      examples(
        "foreword remove notes.db notes/old.md notes/draft.md",
        "foreword remove notes.db --where file.folder=notes/archive/",
      ),
    )
    .action(async (db, ids, options) => (await import("../commands/remove.js")).removeCommand(db, ids, options));

  command("update", "change some keys of documents", "Change the given keys of existing documents, all or none.")
    .argument("<changes>", "a file of JSON Lines or a JSON list, - for standard input, or the JSON itself")
    .addHelpText("after", "\nEach change has an id and the new values. null removes a key.")
    .addHelpText(
      "after",
      examples(
        `foreword update shop.db '{"id":"smock","price":79,"sale":null}'`,
        "foreword update shop.db prices.jsonl",
      ),
    )
    .action(async (db, changes, options) =>
      (await import("../commands/update.js")).updateCommand(db, changes, options),
    );

  command("synonyms", "show or replace the synonyms", "Print the groups of synonyms, or replace them all from a file.")
    .argument("[file]", "groups in Solr's format, or - for standard input; an empty file removes them all")
    .addHelpText("after", SYNONYMS_HELP)
    .addHelpText("after", examples("foreword synonyms shop.db synonyms.txt", "foreword synonyms shop.db"))
    .action(async (db, file, options) => (await import("../commands/synonyms.js")).synonymsCommand(db, file, options));

  command(
    "compact",
    "shrink and upgrade an index",
    "Rebuild the index. This shrinks the file, drops removed text and upgrades an older format.",
  )
    .option(
      "--field <key[:weight]>",
      "search this key too; the keys that you give replace the old ones (repeatable)",
      fieldWeights,
    )
    .option("--no-fields", "search only the title and the text from now on")
    .addHelpText(
      "after",
      examples("foreword compact notes.db", "foreword compact shop.db --field brand:2 --field tags"),
    )
    .action(async (db, options) => (await upkeep()).compactCommand(db, options));

  command(
    "merge",
    "add the documents of other indexes",
    "Add the documents of other indexes. Where an id repeats, the last document is kept.",
  )
    .argument("<other...>", "the indexes to add; they are not changed")
    .addHelpText("after", examples("foreword merge all.db shard1.db shard2.db"))
    .action(async (db, others, options) => (await upkeep()).mergeCommand(db, others, options));

  command("check", "look for damage", "Decode the whole index, and report any damage.")
    .addHelpText("after", examples("foreword check notes.db"))
    .action(async (db, options) => (await upkeep()).checkCommand(db, options));
}
