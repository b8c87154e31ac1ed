import type { Command } from "commander";
import { conflict } from "../core/checks";
import type { CvmaError } from "../core/errors";
import { arrivals, isStream } from "../io/node/arrivals";
import { checkOutput } from "../io/node/guards";
import { isFolder } from "../io/node/sources";
import { writeAsTheyCome, writeLines } from "../io/node/writing";
import { optionsLike } from "../io/tables/like-model";
import {
  asCsv,
  asJson,
  checksumsOf,
  type PredictTask,
  predictParts,
} from "../io/tables/predict-parts";
import { readStream } from "../io/tables/read-stream";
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
  watch?: string;
}

const EXAMPLES = `
Examples:
  cvma predict fat.json new.csv --interval 0.9
  cvma predict fat.json new.csv --spec 10:20 --strict
  cvma predict models new.csv --spec fat=10:20 --spec water=:65
  cvma predict fat.json monday.csv tuesday.csv --id sample --out predictions.csv
  instrument | cvma predict fat.json -
  cvma predict fat.json --watch scans --out predictions.csv`;

/** Each part of the data, as each of the models reads it. To be averaged, it must be whole. */
async function* partsFor(
  task: PredictTask,
  paths: readonly string[],
  reading: ReadFlags,
  signal?: AbortSignal,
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
  const [files, own] = readArguments(paths, { ...reading, ...optionsLike(models, keep) });
  const parts = task.isEndless
    ? readStream(arrivals(paths[0], signal), own, (warning) => printWarnings([warning]))
    : readTableInParts(files, own);
  for (;;) {
    const { done, value: table } = await inFiles(paths, () => parts.next());
    if (done) return;
    printWarnings(table.warnings);
    yield models.map(() => table);
  }
}

async function write(
  task: PredictTask,
  paths: readonly string[],
  reading: ReadFlags,
  { out, json }: { out: string; json?: boolean },
): Promise<void> {
  if (task.isEndless) {
    const stop = new AbortController();
    const lines = asCsv(predictParts(task, partsFor(task, paths, reading, stop.signal)));
    // After an error, an open pipe would keep the process alive.
    return writeAsTheyCome(out, lines).finally(() => {
      stop.abort();
      process.stdin.destroy();
    });
  }
  await withProgress("Predicting", (onProgress) => {
    // On one terminal, a bar would run through the predictions.
    const shown = out === "-" && process.stdout.isTTY ? undefined : onProgress;
    const parts = predictParts(task, partsFor(task, paths, { ...reading, onProgress: shown }));
    return writeLines(out, json ? asJson(parts, checksumsOf(task)) : asCsv(parts));
  });
}

function checkWatch(paths: readonly string[], flags: Flags): void {
  if (flags.watch === undefined) {
    if (paths.length > 0) return;
    throw conflict(
      "The argument data is missing. Name a file, a folder or -, or add --watch FOLDER.",
    );
  }
  if (paths.length > 0) throw conflict(`--watch names the data, so leave out ${paths[0]}.`);
  const reason = [
    flags.json && "appends rows of CSV. Leave out --json",
    flags.average && "cannot tell when a sample has all its scans. Leave out --average",
    flags.join?.length && "reads each file by itself. Leave out --join",
    flags.flags === false && "names a bad file in its flag. Leave out --no-flags",
  ].find(Boolean);
  if (reason) throw conflict(`A watch ${reason}.`);
}

async function run(modelPath: string, paths: string[], flags: Flags): Promise<void> {
  checkWatch(paths, flags);
  const [reading, { out = "-", json, keep, spec, strict, watch, ...options }] =
    splitReadFlags(flags);
  const files = modelPaths(modelPath);
  checkOutput(out, [...files, ...inputPaths(paths, reading)]);
  const models = await loadModels(modelPath);
  const responses = models.map(({ predictor }) => predictor.response);
  let isFlagged = false;
  function onFlagged(): void {
    isFlagged = true;
  }
  const isPiped = isStream(paths);
  const isEndless = isPiped && !json && !options.average && !reading.join?.length;
  let failure: CvmaError | undefined;
  const task: PredictTask = {
    models,
    keep,
    areNamed: isFolder(modelPath),
    options: readOptionsOfEach(models.map(openModel), {
      ...options,
      spec: toSpecOption(spec, responses),
    }),
    ...(strict && { onFlagged }),
    isEndless,
    // An old output is not given up for one that is written whole and has no prediction.
    mayPredictNone: isEndless || (isPiped && out === "-"),
    onNonePredicted(error) {
      failure = error;
    },
    onWarnings: printWarningsOfEach,
    within: (work) => inFiles(paths, work),
  };
  if (watch === undefined) {
    await write(task, paths, reading, { out, json });
  } else {
    const { runWatch } = await import("./predict-watch");
    await runWatch({
      ...task,
      folder: watch,
      out,
      skipped: files,
      reading: { ...reading, join: [] },
    });
  }
  await inFiles(paths, () => {
    if (failure) throw failure;
  });
  if (isFlagged) process.exitCode = OUT_OF_CONTROL;
}

export function addPredictCommand(program: Command): void {
  const command = program
    .command("predict")
    .description("predict new rows, and print CSV")
    .argument("<model>", "a model that `cvma fit --out` saved, or a folder of them")
    .argument("[data...]", DATA_HELP)
    .option("--out <file>", "write here in place of standard output")
    .option("--watch <folder>", "predict each scan that appears there, and append to the output")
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
