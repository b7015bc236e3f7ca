// Options that several commands have. They are named as the library names them.
import { type Command, Option } from "commander";
import { decimalNumber, repeated } from "./arguments.js";

const CONDITION_HELP = `
Conditions (all of them must hold):
  brand=Fellside       equal; in a list, one item is enough
  'brand!=Fellside'    not equal
  'price<100'          also <=, > and >=, for numbers and dates
  file.type=pdf        also id, file.name, file.folder and file.modified
  file.folder=notes/   with the closing slash, the folders below it too
  photo=null           no value
  '{"or":["a=1","b=2"]}'       JSON, also with not and exists
  '{"py":{"exactly":"3.10"}}'  equal as text, not as a number`;

/** A condition goes to the library as it was typed. */
export function addWhereOption(command: Command, verb = "keep"): Command {
  return command
    .option("--where <condition>", `${verb} the documents that meet this (repeatable)`, repeated)
    .addHelpText("after", CONDITION_HELP);
}

export function addRankingOptions(command: Command): Command {
  const ranking = new Option(
    "--ranking <name>",
    "bm25 is plain BM25; the default also favours words that are side by side, or spelled as typed",
  );
  return command
    .optionsGroup("Ranking:")
    .option("--expand", "also search for distinctive words of the best hits")
    .addOption(ranking.choices(["default", "bm25"]))
    .option("--k1 <number>", "how much a repeated word adds to the score (default: 1.2)", decimalNumber)
    .option("--b <number>", "how much a long text lowers the score, from 0 to 1 (default: 0.75)", decimalNumber)
    .option("--title-weight <number>", "how many times a word in the title counts (default: 2)", decimalNumber);
}
