#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { CvmaError } from "../base/errors";
import { addBatchCommand } from "./batch-command";
import { addEvaluateCommand } from "./evaluate-command";
import { addExplainCommand } from "./explain-command";
import { addExploreCommand } from "./explore-command";
import { addFitCommand } from "./fit-command";
import { addInspectCommand } from "./inspect-command";
import { addMonitorCommand } from "./monitor-command";
import { BAD_INPUT, FAILURE } from "./output";
import { addPredictCommand } from "./predict-command";
import { addReportCommand } from "./report-command";
import { addSelectCommand } from "./select-command";
import { addSimulateCommand } from "./simulate-command";
import { addStudyCommand } from "./study-command";
import { addTransferCommand } from "./transfer-command";
import { addValidateCommand } from "./validate-command";
import { addWebCommand } from "./web-command";
import { addWorkerCommand } from "./worker-command";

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
    process.stderr.write(`error: ${error.message}\n`);
    return BAD_INPUT;
  }
  console.error(error);
  return FAILURE;
}

// A reader such as `head` may close the pipe once it has enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? 0 : exitStatus(error));
});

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
addFitCommand(program);
addPredictCommand(program);
addEvaluateCommand(program);
addValidateCommand(program);
addReportCommand(program);
addExplainCommand(program);
addTransferCommand(program);
addMonitorCommand(program);
addInspectCommand(program);
addExploreCommand(program);
addSelectCommand(program);
addWebCommand(program);
addBatchCommand(program);
addWorkerCommand(program);
addSimulateCommand(program);
addStudyCommand(program);

program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitStatus(error);
});
