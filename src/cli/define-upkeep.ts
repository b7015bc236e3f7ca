import type { Command } from "commander";
import { examples, fieldWeights } from "./arguments.js";
import { addWhereOption } from "./shared-options.js";

const upkeep = (): Promise<typeof import("./commands/upkeep.js")> => import("./commands/upkeep.js");

export function defineUpkeepCommands(program: Command): void {
  const command = (name: string, description: string, ...lines: string[]): Command =>
    program
      .command(name)
      .description(description)
      .argument("<db>", "the index file")
      .option("--json", "print the result as JSON")
      .addHelpText("after", examples(...lines));

  const remove = command(
    "remove",
    "remove documents by id, or by a condition",
    "foreword remove notes.db notes/old.md notes/draft.md",
    "foreword remove notes.db --where file.folder=notes/archive",
  );
  addWhereOption(remove, "remove all")
    .argument("[id...]", "the ids; if one is unknown, nothing is removed")
    .option("--ignore-missing", "skip unknown ids, and remove the rest")
    .action(async (db, ids, options) => (await import("./commands/remove.js")).removeCommand(db, ids, options));

  command(
    "compact",
    "shrink the file, erase removed text and upgrade the format",
    "foreword compact notes.db",
    "foreword compact shop.db --field brand:2 --field tags",
  )
    .option(
      "--field <key[:weight]>",
      "search this key too; the keys given replace the old ones (repeatable)",
      fieldWeights,
    )
    .option("--no-fields", "search only the title and the text from now on")
    .action(async (db, options) => (await upkeep()).compactCommand(db, options));

  command("merge", "add the documents of other indexes", "foreword merge all.db shard1.db shard2.db")
    .argument("<other...>", "the indexes to add; they are not changed")
    .action(async (db, others, options) => (await upkeep()).mergeCommand(db, others, options));

  command("check", "read the whole index, and report any damage", "foreword check notes.db").action(
    async (db, options) => (await upkeep()).checkCommand(db, options),
  );
}
