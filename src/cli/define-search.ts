import type { Command } from "commander";
import { decimalNumber, examples, repeated, wholeNumber } from "./arguments.js";

const QUERY_HELP = `
Queries:
  moon sea             either word; documents with both rank first
  +moon -sea           with moon, without sea
  "the open sea"       a phrase (put it in single quotes for the shell)
  (a OR b) AND NOT c   Boolean
  moon NEAR/5 sea      at most 5 words between them
  navig*  recieve~     a prefix; a word within one or two edits
  title:moon           in the title only`;

/** `-juice` is part of a query, not an option. A space in front, which a query ignores, hides it from the parser. */
export function protectExclusions(args: string[]): string[] {
  if (args[0] !== "search" && args[0] !== "concord") return args;
  return args.map((arg, at) => (at > 1 && /^-(?!-|h$|n\d*$)./s.test(arg) ? ` ${arg}` : arg));
}

function queryCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<db>", "the index file")
    .argument("<query...>", "what to look for")
    .option("--all", "require every word")
    .option("--plain", "read the query as words alone, without operators")
    .option("--case-sensitive", "match words exactly as spelled")
    .option("--where <condition>", "filter on metadata: key=value, or with != < <= > >= (repeatable)", repeated)
    .option("--json", "print JSON");
}

export function defineSearchCommands(program: Command): void {
  queryCommand(program, "search", "find documents, best first, with snippets")
    .option("-n, --limit <number>", "how many hits to show (default: 10)", wholeNumber(0))
    .option("--offset <number>", "how many hits to skip", wholeNumber(0))
    .option("--count", "print only the number of matching documents")
    .option("--snippet-words <number>", "the length of a snippet (default: 30)", wholeNumber(1))
    .option("--no-snippets", "leave snippets out")
    .option("--k1 <number>", "BM25: how much a repeated word adds (default: 1.2)", decimalNumber)
    .option("--b <number>", "BM25: how much length counts against a document (default: 0.75)", decimalNumber)
    .option("--title-weight <number>", "how many times a word of the title counts (default: 2)", decimalNumber)
    .addHelpText("after", QUERY_HELP)
    .addHelpText(
      "after",
      examples(
        "foreword search notes.db spring tide",
        `foreword search notes.db '"spring tide"' -neap -n 3`,
        "foreword search notes.db tide --where 'year>=1990' --json",
      ),
    )
    .action(async (db, query, options) => (await import("./commands/search.js")).searchCommand(db, query, options));

  queryCommand(program, "concord", "print every occurrence in context, aligned on the match")
    .option("-n, --limit <number>", "stop after this many occurrences", wholeNumber(1))
    .option("--width <number>", "the columns of context on each side (default: to fit)", wholeNumber(1, 10_000))
    .addHelpText(
      "after",
      examples("foreword concord notes.db tide", `foreword concord notes.db '"of the sea"' --width 30`),
    )
    .action(async (db, query, options) => (await import("./commands/concord.js")).concordCommand(db, query, options));

  program
    .command("get")
    .description("print a document's text, with nothing added")
    .argument("<db>", "the index file")
    .argument("<id>", "the document's id")
    .option("--json", "print the whole document, with its title and metadata")
    .addHelpText("after", examples("foreword get notes.db notes/tides.md"))
    .action(async (db, id, options) => (await import("./commands/get.js")).getCommand(db, id, options));
}
