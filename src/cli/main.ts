#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { CvmaError } from "../core/errors";
import { refusedBySystem } from "../io/node/files";
import { addCommands } from "./commands";
import { BAD_INPUT, FAILURE } from "./output";
import { inFlags } from "./voice";

const EXAMPLES = `
Data are tables (text, xlsx, ARFF, Parquet, .mat, .npz), instruments' files (JCAMP-DX,
OPUS, SPC, OMNIC, PerkinElmer, ASD, FOSS and others), or folders of them. In a table,
columns whose header is a number are the curve. \`cvma inspect\` shows how a file is
read, and \`cvma COMMAND --help\` lists a command's flags.

Examples:
  cvma fit train.csv --response fat --out fat.json
  cvma evaluate fat.json test.csv
  cvma predict fat.json new.csv --out predictions.csv`;

function exitStatus(error: unknown): number {
  // Commander has already printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof CvmaError) {
    process.stderr.write(`error: ${inFlags(error)}\n`);
    return BAD_INPUT;
  }
  console.error(error);
  return FAILURE;
}

process.stdout.on("error", ({ code = "", message }: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe once it has enough.
  if (code === "EPIPE") process.exit(0);
  process.exit(exitStatus(refusedBySystem("write", "to standard output", code, message)));
});
// There is nowhere to say that a warning could not be written, and the work should not die of it.
process.stderr.on("error", () => {});

const program = new Command("cvma")
  .description(
    "Predict a number or a class from a curve and a few scalars, by cross-validated model averaging.",
  )
  .version(version)
  .addHelpText("after", EXAMPLES)
  .showHelpAfterError("(add --help for the options and examples)")
  // A mistyped flag is repeated back, and may have a password in it.
  .configureOutput({ outputError: (text, write) => write(text.replace(/:\/\/\S*@/g, "://***@")) })
  .exitOverride();

addCommands(program, process.argv[2])
  .then(() => program.parseAsync())
  .catch((error: unknown) => {
    process.exitCode = exitStatus(error);
  });
