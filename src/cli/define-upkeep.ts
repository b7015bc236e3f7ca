import type { Command } from "commander";
import { examples } from "./arguments.js";

const upkeep = (): Promise<typeof import("./commands/upkeep.js")> => import("./commands/upkeep.js");

export function defineUpkeepCommands(program: Command): void {
  const command = (name: string, description: string, example: string): Command =>
    program
      .command(name)
      .description(description)
      .argument("<db>", "the index file")
      .option("--json", "print the outcome as JSON")
      .addHelpText("after", examples(example));

  command("remove", "remove documents", "foreword remove notes.db notes/old.md notes/draft.md")
    .argument("<id...>", "the ids; if one is unknown, nothing is removed")
    .option("--ignore-missing", "pass over unknown ids")
    .action(async (db, ids, options) => (await upkeep()).removeCommand(db, ids, options));

  command(
    "compact",
    "rewrite the index at its smallest, and clear out removed text",
    "foreword compact notes.db",
  ).action(async (db, options) => (await upkeep()).compactCommand(db, options));

  command("merge", "add the documents of other indexes", "foreword merge all.db shard1.db shard2.db")
    .argument("<other...>", "the indexes to add, which are left as they are")
    .action(async (db, others, options) => (await upkeep()).mergeCommand(db, others, options));

  command("check", "decode everything, and name any damage", "foreword check notes.db").action(async (db, options) =>
    (await upkeep()).checkCommand(db, options),
  );
}
