import type { Command } from "commander";
import { readBoost, readDistinct, readRanges } from "../../api/option-text.js";
import { examples, repeated, together, wholeNumber } from "./arguments.js";
import { addRankingOptions, addWhereOption } from "./shared-options.js";

const QUERY_HELP = `
Queries:
  moon sea             either word, or both
  +moon -sea           with moon, without sea
  '"the open sea"'     a phrase (the single quotes are for the shell)
  (a OR b) AND NOT c   Boolean operators, in capitals
  moon NEAR/5 sea      at most 5 words between them
  navig*               words that start with navig
  '*house*'            a star may stand anywhere in a word
  lease^2              this word counts twice
  recieve~             words within one or two typing mistakes
  title:moon           in one field only: title, text or one named with --field`;

const hitCommands = (): Promise<typeof import("../commands/search.js")> => import("../commands/search.js");

/** `-juice` is part of a query, not an option. A space in front, which a query ignores, hides it from the parser. */
export function protectExclusions(args: string[]): string[] {
  if (!["search", "passages", "concord"].includes(args[0])) return args;
  const isExclusion = (arg: string, at: number): boolean =>
    at > 1 && /^-(?!-|h$|n\d*$)./s.test(arg) && args[at - 1] !== "--sort";
  return args.map((arg, at) => (isExclusion(arg, at) ? ` ${arg}` : arg));
}

function addMatchOptions(command: Command): Command {
  return addWhereOption(command)
    .option("--all", "require every word")
    .option("--plain", "treat operators and quotes as ordinary text")
    .option("--case-sensitive", "match words exactly as spelled")
    .option("--typing", "the last word may be unfinished")
    .option("--typos", "words may be misspelled");
}

function addDistinctOption(command: Command): Command {
  return command.option("--distinct <key[:limit]>", "keep the best document for each value of a key", readDistinct);
}

function addBoostOption(command: Command): Command {
  const description = "favour larger numbers or later dates of a key (repeatable)";
  return command.option("--boost <key[:weight]>", description, together(readBoost));
}

function addPageOptions(command: Command, limit: string): Command {
  return addDistinctOption(command)
    .option("-n, --limit <number>", `how many documents to show (default: ${limit})`, wholeNumber(0))
    .option("--offset <number>", "how many documents to skip first", wholeNumber(0))
    .option("--json", "print JSON");
}

function addOrderOptions(command: Command): Command {
  return command
    .option("--sort <key>", "sort by a key, or by -key for the largest first (repeatable)", repeated)
    .option("--count", "print only the number of matching documents");
}

function addSnippetOptions(command: Command): Command {
  return command
    .option("--snippet-words <number>", "the number of words in a snippet (default: 30)", wholeNumber(1))
    .option("--no-snippets", "do not show snippets");
}

export function defineSearchCommands(program: Command): void {
  const command = (name: string, summary: string, description: string): Command =>
    program.command(name).summary(summary).description(description).argument("<db>", "the index file");

  const search = command(
    "search",
    "find documents, best first",
    'Find documents, best first. To filter or sort without a query, use "foreword list".',
  ).argument("<query...>", "what to look for");
  addSnippetOptions(addPageOptions(addOrderOptions(addMatchOptions(search)), "10"));
  addBoostOption(addRankingOptions(search))
    .addHelpText("after", QUERY_HELP)
    .addHelpText(
      "after",
      examples(
        "foreword search notes.db spring tide",
        `foreword search notes.db '"spring tide"' -neap -n 3`,
        "foreword search shop.db shoe --where 'price<100' --sort -price --json",
      ),
    )
    .action(async (db, query, options) => (await hitCommands()).searchCommand(db, query, options));

  const passages = command(
    "passages",
    "find the best stretches of text",
    "Print the stretches of text that best answer a query, as for a language model. Several may be of one document.",
  ).argument("<query...>", "what to look for; for a question in free text, add --plain");
  addBoostOption(addMatchOptions(passages))
    .option("--words <number>", "about how many words each has (default: 200)", wholeNumber(1))
    .option("-n, --limit <number>", "how many to show (default: 10)", wholeNumber(0))
    .option("--per-document <number>", "the most to show of one document", wholeNumber(1))
    .option("--expand", "also search for distinctive words of the best hits")
    .option("--json", "print JSON")
    .addHelpText("after", examples("foreword passages notes.db 'why does the tide turn?' --plain -n 5 --json"))
    .action(async (db, query, options) => (await hitCommands()).passagesCommand(db, query, options));

  const list = command(
    "list",
    "list, filter and sort without a query",
    "List documents, in the order added or as --sort says.",
  );
  addPageOptions(addOrderOptions(addWhereOption(list)), "all")
    .option("--no-snippets", "with --json, leave out the first words of each text")
    .addHelpText(
      "after",
      examples(
        "foreword list shop.db --where tags=run --sort price",
        "foreword list notes.db --sort -file.modified -n 20",
        "foreword list notes.db --where file.type=pdf --count",
      ),
    )
    .action(async (db, options) => (await hitCommands()).listCommand(db, options));

  const facets = command(
    "facets",
    "count documents by the values of a key",
    "Count how many documents have each value of a key, the commonest value first.",
  )
    .argument("<key...>", "keys of the metadata, or built-in keys such as file.type")
    .option("--query <query>", "count only the documents that match this query");
  addDistinctOption(addMatchOptions(facets))
    .option("--multi-select", "count each key without the conditions on that key")
    .option(
      "--ranges <key:cuts>",
      "count the ranges between cuts, such as price:50,100 (repeatable)",
      together(readRanges),
    )
    .option("-n, --limit <number>", "how many values to show for each key (default: 10)", wholeNumber(0))
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      examples(
        "foreword facets notes.db file.type",
        "foreword facets shop.db brand tags --query shoe --where 'price<100'",
      ),
    )
    .action(async (db, keys, options) => (await import("../commands/facets.js")).facetsCommand(db, keys, options));

  const bounds = command(
    "bounds",
    "show a key's least and greatest value",
    "Show the least and the greatest number or date that a key has.",
  )
    .argument("<key>", "a key of the metadata, or file.modified")
    .option("--query <query>", "look only at the documents that match this query");
  addMatchOptions(bounds)
    .option("--multi-select", "ignore the conditions on the key itself")
    .option("--json", "print JSON")
    .addHelpText("after", examples("foreword bounds shop.db price --query shoe --where brand=Fellside"))
    .action(async (db, key, options) => (await import("../commands/facets.js")).boundsCommand(db, key, options));

  const similar = command(
    "similar",
    "find documents like a given one",
    "Find the documents that share the most distinctive words with a given one.",
  ).argument("<id>", "the document's id");
  addSnippetOptions(addPageOptions(addBoostOption(addWhereOption(similar)), "10"))
    .addHelpText("after", examples("foreword similar notes.db notes/tides.md -n 5"))
    .action(async (db, id, options) => (await hitCommands()).similarCommand(db, id, options));

  const concord = command(
    "concord",
    "print every match in its context",
    "Print every match on a line of its own, with the words around it.",
  );
  addMatchOptions(concord)
    .argument("<query...>", "what to look for")
    .option("-n, --limit <number>", "stop after this many matches", wholeNumber(1))
    .option("--width <number>", "columns of text on each side (default: up to 40)", wholeNumber(1, 10_000))
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      examples("foreword concord notes.db tide", `foreword concord notes.db '"of the sea"' --width 30`),
    )
    .action(async (db, query, options) => (await import("../commands/concord.js")).concordCommand(db, query, options));

  command("get", "print a document's text", "Print a document's text, exactly as it is stored.")
    .argument("<id>", "the document's id")
    .option("--json", "print the whole document, with its title and metadata")
    .addHelpText("after", examples("foreword get notes.db notes/tides.md"))
    .action(async (db, id, options) => (await import("../commands/get.js")).getCommand(db, id, options));
}
