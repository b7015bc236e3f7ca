import type { Command } from "commander";
import { examples, wholeNumber } from "./arguments.js";

export function defineInspectionCommands(program: Command): void {
  program
    .command("stats")
    .description("show what the index holds, and how large each part is")
    .argument("<db>", "the index file")
    .option("--json", "print JSON")
    .addHelpText("after", examples("foreword stats notes.db"))
    .action(async (db, options) => (await import("./commands/stats.js")).statsCommand(db, options));

  program
    .command("terms")
    .description("list the words in the index, the most frequent first")
    .argument("<db>", "the index file")
    .argument("[prefix]", "list only words that start with this, ignoring case and accents")
    .option("-n, --limit <number>", "how many words to show (default: all)", wholeNumber(0))
    .option("--json", "print JSON")
    .addHelpText("after", examples("foreword terms notes.db -n 20", "foreword terms notes.db navig"))
    .action(async (db, prefix, options) => (await import("./commands/terms.js")).termsCommand(db, prefix, options));

  program
    .command("sql")
    .description("run read-only SQL on the tables lexicon and documents")
    .argument("<db>", "the index file")
    .argument("<query>", "one SELECT statement")
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      `
Tables:
  lexicon(word, term, occurrences, documents)
  documents(id, title, words, meta, text)
  SELECT * leaves out text, which is slow to read. Name it to get it.`,
    )
    .addHelpText(
      "after",
      examples(
        `foreword sql notes.db "SELECT word, documents FROM lexicon ORDER BY length(word) DESC LIMIT 5"`,
        `foreword sql notes.db "SELECT id, words FROM documents WHERE meta ->> 'year' > 1990"`,
      ),
    )
    .action(async (db, query, options) => (await import("./commands/sql.js")).sqlCommand(db, query, options));
}
