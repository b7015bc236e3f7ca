// Options that several commands have. They are named as the library names them.
import { type Command, Option } from "commander";
import { decimalNumber, repeated } from "./arguments.js";

/** A condition goes to the library as it was typed. */
export function addWhereOption(command: Command, purpose = "keep only"): Command {
  const help = `${purpose} documents where key=value; also != < <= > >= (repeatable; all must hold)`;
  return command.option("--where <condition>", help, repeated);
}

export function addRankingOptions(command: Command): Command {
  const ranking = new Option(
    "--ranking <name>",
    "bm25 gives no credit for words that are side by side or exactly as typed",
  );
  return command
    .optionsGroup("Ranking:")
    .option("--expand", "add words from the best hits to the query")
    .addOption(ranking.choices(["default", "bm25"]))
    .option("--k1 <number>", "how much a repeated word adds to the score (default: 1.2)", decimalNumber)
    .option("--b <number>", "how much a long text lowers the score, from 0 to 1 (default: 0.75)", decimalNumber)
    .option("--title-weight <number>", "how many times a word in the title counts (default: 2)", decimalNumber);
}
