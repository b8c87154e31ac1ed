import type { Command } from "commander";
import { checkOutput } from "../io/node/guards";
import { isFolder } from "../io/node/sources";
import { writeLines } from "../io/node/writing";
import { optionsLike } from "../io/tables/like-model";
import {
  asCsv,
  asJson,
  checksumsOf,
  type PredictTask,
  predictParts,
} from "../io/tables/predict-parts";
import { readTableInParts } from "../io/tables/read-table";
import type { Table } from "../io/tables/types";
import { openModel } from "../model/format/open";
import { type PredictOptions, readOptionsOfEach } from "../predict/predict";
import { addIntervalFlags, addReadFlags, DATA_HELP, list, splitReadFlags } from "./flags";
import {
  byReading,
  inFiles,
  inputPaths,
  loadModels,
  loadTable,
  loadTablesFor,
  modelPaths,
  type ReadFlags,
  readArguments,
  toAverage,
} from "./inputs";
import { OUT_OF_CONTROL, printWarnings, printWarningsOfEach } from "./output";
import { withProgress } from "./progress";
import { specList, toSpecOption } from "./spec-flag";

interface Flags extends ReadFlags, Omit<PredictOptions, "spec"> {
  spec?: string[];
  strict?: boolean;
  out?: string;
  json?: boolean;
  keep?: string[];
}

const EXAMPLES = `
Examples:
  cvma predict fat.json new.csv --interval 0.9
  cvma predict fat.json new.csv --spec 10:20 --strict
  cvma predict models new.csv --spec fat=10:20 --spec water=:65
  cvma predict fat.json monday.csv tuesday.csv --id sample --out predictions.csv`;

/** Each part of the data, as each of the models reads it. To be averaged, it must be whole. */
async function* partsFor(
  task: PredictTask,
  paths: readonly string[],
  reading: ReadFlags,
): AsyncGenerator<Table[]> {
  const { models, keep = [] } = task;
  const [options] = task.options;
  const withKept = (named: readonly string[] = []): string[] => [...new Set([...named, ...keep])];
  if (options.average || byReading(models, paths).length > 1) {
    const tables = await loadTablesFor(models, paths, reading, (files, flags) =>
      loadTable(files, { ...flags, columns: withKept(flags.columns) }),
    );
    yield options.average ? await toAverage(models, tables, paths) : tables;
    return;
  }
  const like = optionsLike(models);
  const columns = withKept(like.columns);
  const parts = readTableInParts(...readArguments(paths, { ...reading, ...like, columns }));
  for (;;) {
    const { done, value: table } = await inFiles(paths, () => parts.next());
    if (done) return;
    printWarnings(table.warnings);
    yield models.map(() => table);
  }
}

async function run(modelPath: string, paths: string[], flags: Flags): Promise<void> {
  const [reading, { out = "-", json, keep, spec, strict, ...options }] = splitReadFlags(flags);
  const files = modelPaths(modelPath);
  checkOutput(out, [...files, ...inputPaths(paths, reading)]);
  const models = await loadModels(modelPath);
  const responses = models.map(({ predictor }) => predictor.response);
  let isFlagged = false;
  function onFlagged(): void {
    isFlagged = true;
  }
  const task: PredictTask = {
    models,
    keep,
    areNamed: isFolder(modelPath),
    options: readOptionsOfEach(models.map(openModel), {
      ...options,
      spec: toSpecOption(spec, responses),
    }),
    ...(strict && { onFlagged }),
    onWarnings: printWarningsOfEach,
    within: (work) => inFiles(paths, work),
  };
  await withProgress("Predicting", (onProgress) => {
    // On one terminal, a bar would run through the predictions.
    const shown = out === "-" && process.stdout.isTTY ? undefined : onProgress;
    const parts = predictParts(task, partsFor(task, paths, { ...reading, onProgress: shown }));
    return writeLines(out, json ? asJson(parts, checksumsOf(task)) : asCsv(parts));
  });
  if (isFlagged) process.exitCode = OUT_OF_CONTROL;
}

export function addPredictCommand(program: Command): void {
  const command = program
    .command("predict")
    .description("predict new rows, and print CSV")
    .argument("<model>", "a model that `cvma fit --out` saved, or a folder of them")
    .argument("<data...>", DATA_HELP)
    .option("--out <file>", "write here in place of standard output")
    .option("--json", "print the columns as JSON, with the model's checksum")
    .option("--keep <columns>", "copy these columns too, beside those that name the rows", list)
    .option("--average", "give one row for each sample: the mean of its scans, and their spread")
    .option(
      "--spec <[response=]low:high>",
      "say if each row's interval (0.9 unless given) is in or out of these limits, or unsure",
      specList,
    )
    .option("--strict", "exit with status 3 if any row is flagged or has no prediction")
    .option("--distances", "add each row's t2 and q")
    .option("--no-flags", "do not look for rows that the training data do not support");
  addReadFlags(addIntervalFlags(command)).addHelpText("after", EXAMPLES).action(run);
}
