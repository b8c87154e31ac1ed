import type { Command } from "commander";
import { CvmaError, rowsWarning, type Warning } from "../base/errors";
import { quote } from "../base/wording";
import type { Column } from "../data/data";
import type { Model } from "../format/model";
import { checkOutput, inFile, writeLines } from "../io/node/files";
import { optionsLike } from "../io/tables/like-model";
import { predictionColumns } from "../io/tables/predictions";
import { readTableInParts } from "../io/tables/read-table";
import type { NamedColumns } from "../io/writing/csv";
import { type PredictOptions, predict } from "../prediction/predict";
import { addIntervalFlags, addReadFlags, splitReadFlags } from "./flags";
import {
  isFolder,
  joinedPaths,
  loadModel,
  modelPaths,
  type ReadFlags,
  readOptionsOf,
  sourceOf,
} from "./inputs";
import { printWarnings } from "./output";

interface Flags extends ReadFlags, PredictOptions {
  out?: string;
  json?: boolean;
}

interface Task {
  readonly models: readonly Model[];
  readonly areNamed: boolean;
  readonly reading: ReadFlags;
  readonly options: PredictOptions;
  /** The id columns of the output, once the first file has settled them. */
  id?: readonly string[];
}

const EXAMPLES = `
Examples:
  cvma predict fat.json new.csv --interval 0.9
  cvma predict fat.json monday.csv tuesday.csv --id sample --out predictions.csv`;

/** The library counts rows within the part that it is given, and the user within the file. */
function countingFrom<T>(before: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CvmaError)) throw error;
    throw new CvmaError(
      error.code,
      error.message.replace(/(?<=\b[Rr]ow )\d+/, (row) => String(before + Number(row))),
    );
  }
}

/** Gathers each kind of warning once for a file, with the rows of all its parts. */
class Warnings {
  private readonly byLead = new Map<string, { warning: Warning; places: number[] }>();

  add(warnings: readonly Warning[], before: number): void {
    for (const warning of warnings) {
      const lead = warning.rows
        ? warning.message.slice(0, warning.message.lastIndexOf(" ("))
        : warning.message;
      const { places = [] } = this.byLead.get(lead) ?? {};
      for (const row of warning.rows ?? []) places.push(before + row - 1);
      this.byLead.set(lead, { warning, places });
    }
  }

  all(): Warning[] {
    return [...this.byLead].map(([lead, { warning, places }]) =>
      warning.rows ? rowsWarning(warning.code, lead, [...new Set(places)]) : warning,
    );
  }
}

async function* predictFile(task: Task, path: string): AsyncGenerator<NamedColumns> {
  const { models, areNamed, reading, options } = task;
  const parts = readTableInParts(sourceOf(path), {
    ...readOptionsOf(reading),
    ...optionsLike(models),
  });
  const warnings = new Warnings();
  for (let before = 0; ; ) {
    const { done, value: table } = await inFile(path, () => parts.next());
    if (done) break;
    const results = await inFile(path, () =>
      countingFrom(before, () =>
        models.map((model) => [model.predictor.response, predict(model, table, options)] as const),
      ),
    );
    warnings.add([...table.warnings, ...results.flatMap(([, result]) => result.warnings)], before);
    task.id ??= table.layout.id ?? [];
    yield predictionColumns(table, task.id, results, areNamed);
    before += table.rows;
  }
  printWarnings(warnings.all());
}

async function* asCsv(parts: AsyncIterable<NamedColumns>): AsyncGenerator<string> {
  const { csvLine, csvRows } = await import("../io/writing/csv");
  let hasHeader = false;
  for await (const columns of parts) {
    if (!hasHeader) yield csvLine(columns.map(([name]) => name));
    hasHeader = true;
    yield [...csvRows(columns)].join("");
  }
}

async function* asJson(parts: AsyncIterable<NamedColumns>): AsyncGenerator<string> {
  const pieces = new Map<string, Column[]>();
  for await (const columns of parts) {
    for (const [name, column] of columns) pieces.set(name, [...(pieces.get(name) ?? []), column]);
  }
  const whole = [...pieces].map(([name, ofParts]) => [
    name,
    ofParts.flatMap((column) => Array.from(column)),
  ]);
  yield `${JSON.stringify(Object.fromEntries(whole))}\n`;
}

async function run(modelPath: string, paths: string[], flags: Flags): Promise<void> {
  const [reading, { out = "-", json, ...options }] = splitReadFlags(flags);
  const files = modelPaths(modelPath);
  checkOutput(out, [...files, ...paths, ...joinedPaths(reading)]);
  const models = await Promise.all(files.map(loadModel));
  const responses = models.map(({ predictor }) => predictor.response);
  const repeated = responses.find((name, index) => responses.indexOf(name) < index);
  if (repeated !== undefined) {
    throw new CvmaError(
      "not-a-model",
      `The folder ${modelPath} has several models of ${quote(repeated)}. Name one of its files.`,
    );
  }
  const task: Task = { models, areNamed: isFolder(modelPath), reading, options };
  async function* parts(): AsyncGenerator<NamedColumns> {
    for (const path of paths) yield* predictFile(task, path);
  }
  await writeLines(out, (json ? asJson : asCsv)(parts()));
}

export function addPredictCommand(program: Command): void {
  const command = program
    .command("predict")
    .description("predict new rows, and print CSV")
    .argument("<model>", "a model that `cvma fit --out` saved, or a folder of them")
    .argument("<data...>", "tables, or - for standard input")
    .option("--out <file>", "write here in place of standard output")
    .option("--json", "print the columns as JSON")
    .option("--no-flags", "do not look for rows that the training data do not support");
  addReadFlags(addIntervalFlags(command)).addHelpText("after", EXAMPLES).action(run);
}
