// Commands are defined here and loaded only when they run, which keeps a search from a cold process quick.
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { builtFile } from "../base/built-file.js";
import { ForewordError } from "../base/errors.js";
import { examples } from "./define/arguments.js";
import { defineCompressionCommands } from "./define/compression.js";
import { defineEvaluationCommands } from "./define/evaluation.js";
import { defineFileCommands } from "./define/files.js";
import { defineInspectionCommands } from "./define/inspection.js";
import { definePublishCommand } from "./define/publish.js";
import { defineSearchCommands, protectExclusions } from "./define/search.js";
import { defineServeCommand } from "./define/serve.js";
import { defineUpkeepCommands } from "./define/upkeep.js";
import { tell } from "./print/output.js";

const FAILURE = 1;
const WRONG_CALL = 2;

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message by now.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  tell(`foreword: ${error instanceof Error ? error.message : String(error)}`);
  return error instanceof ForewordError && error.code === "BAD_OPTION" ? WRONG_CALL : FAILURE;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? 0 : exitCodeFor(error));
});

const { description, version } = JSON.parse(readFileSync(builtFile("../package.json"), "utf8"));
const program = new Command("foreword").description(`${description}.`).version(version).exitOverride();
// So that a command's arguments are never taken for the program's own options.
program.enablePositionalOptions();

defineFileCommands(program.commandsGroup("Documents in and out:"));
defineSearchCommands(program.commandsGroup("Searching:"));
defineServeCommand(program);
definePublishCommand(program);
defineInspectionCommands(program.commandsGroup("Looking inside:"));
defineUpkeepCommands(program.commandsGroup("Upkeep:"));
defineEvaluationCommands(program.commandsGroup("Ranking quality:"));
defineCompressionCommands(program.commandsGroup("Compression:"));
program.commandsGroup("Help:").helpCommand(true);
program.addHelpText(
  "after",
  "\nThe exit code is 0 for success, even without hits, 1 for a failure, and 2 for a\nmistake in the command line.",
);
program.addHelpText(
  "after",
  examples(
    "foreword index notes.db ~/notes",
    "foreword search notes.db spring tide",
    "foreword serve notes.db",
    "foreword search --help",
  ),
);

program.parseAsync(protectExclusions(process.argv.slice(2)), { from: "user" }).catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
