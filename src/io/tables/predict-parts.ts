// From models and the parts of a table to the columns, CSV and JSON that `cvma predict` prints.

import type { CvmaError, Warning } from "../../core/errors";
import { noSkillWarnings } from "../../model/describe";
import { modelChecksum } from "../../model/format/checksum";
import type { AnyModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import { type PredictOptions, predictPart } from "../../predict/predict";
import { scansOfSamples } from "../../predict/samples";
import { Tally } from "../../predict/tally";
import type { NamedColumns, OutputColumn } from "../writing/csv";
import type { RowNames } from "../writing/row-names";
import {
  byKey,
  byResponse,
  carriedColumns,
  predictionColumns,
  rowCounter,
  rowNamesFor,
  withOwnNames,
} from "./predictions";
import type { Table } from "./types";

/** A tally lists its flagged rows, so that of an endless stream starts anew after so many. */
const MOST_TALLIED = 1e6;

export interface PredictTask {
  readonly models: readonly AnyModel[];
  /** Whether each column's name starts with its model's response. */
  readonly areNamed: boolean;
  readonly keep?: readonly string[];
  /** Each model's. They differ only in the specification and the interval that it needs. */
  readonly options: readonly PredictOptions[];
  /** Whether data with no usable row gives NaN and flags, and not an error. */
  readonly mayPredictNone?: boolean;
  /** Gets that error all the same, after the last part. */
  readonly onNonePredicted?: (error: CvmaError) => void;
  /** Whether the parts may never end, so that warnings cannot wait for the last. */
  readonly isEndless?: boolean;
  /** Where given, flags are looked for even if they are not shown. */
  readonly onFlagged?: () => void;
  /** Gets each model's response and warnings. */
  readonly onWarnings: (each: readonly (readonly [string, readonly Warning[]])[]) => void;
  /** Runs each step that may refuse the data, and can say in the error where they came from. */
  readonly within?: (work: () => void) => void | Promise<void>;
}

/** `parts` has each part of the data, as each of the models read it. */
export async function* predictParts(
  task: PredictTask,
  parts: AsyncIterable<readonly Table[]> | Iterable<readonly Table[]>,
): AsyncGenerator<NamedColumns> {
  const { models, areNamed, keep, options, onFlagged, within = (work) => work() } = task;
  const runs = models.map(openModel).map((model) => ({ model, tally: new Tally(model.predictor) }));
  let hasPredicted = false;
  function failure(): CvmaError | undefined {
    hasPredicted ||= before > 0 && !runs.every(({ tally }) => tally.failure());
    return hasPredicted ? undefined : runs[0].tally.failure();
  }
  const said = new Set<string>();
  function warn(warningsOf: (run: (typeof runs)[number]) => readonly Warning[]): void {
    const each = runs.map((run) => {
      const { response } = run.model.predictor;
      const keyOf = ({ message }: Warning): string => `${response}: ${message}`;
      const warnings = warningsOf(run).filter((warning) => !said.has(keyOf(warning)));
      for (const warning of warnings) said.add(keyOf(warning));
      return [response, warnings] as const;
    });
    task.onWarnings(each);
  }
  const ofModel = ({ model }: (typeof runs)[number]): Warning[] => noSkillWarnings(model.summary);
  // Data with no usable row is an error, so nothing is written before the first such row.
  const held: NamedColumns[] = [];
  const numbered = rowCounter();
  let names: RowNames | undefined;
  let [before, tallied] = [0, 0];
  for await (const tables of parts) {
    const [table] = tables;
    await within(() => {
      names ??= rowNamesFor(
        runs.map(({ model }) => model),
        table,
        keep,
      );
      const samples = options[0].average ? scansOfSamples(runs[0].model, table) : undefined;
      const results = runs.map(({ model, tally }, index) => {
        const own = { ...options[index], samples, ...(onFlagged && { flags: true }) };
        const columns = predictPart(model, tables[index], own, (predicted) =>
          tally.add(predicted, before),
        );
        if (columns.flag?.some(Boolean)) onFlagged?.();
        if (options[index].flags === false) columns.flag = undefined;
        return [model.predictor.response, columns] as const;
      });
      const places = numbered(table);
      const carried = carriedColumns(table, names.columns, samples);
      const leading = samples
        ? carried
        : names.areNumbered
          ? [...places, ...carried]
          : withOwnNames(
              carried,
              table,
              runs.map(({ model }) => model),
              places,
            );
      held.push(predictionColumns(leading, results, areNamed ? byResponse : byKey));
    });
    const isFirst = before === 0;
    before += table.rows;
    if (!failure() || task.mayPredictNone) yield* held.splice(0);
    if (!task.isEndless) continue;
    // What is said of the model or the grid holds for every row.
    if (isFirst)
      warn((run) => [...ofModel(run), ...run.tally.warnings().filter(({ rows }) => !rows)]);
    if (before - tallied < MOST_TALLIED) continue;
    warn(({ tally }) => tally.warnings());
    for (const run of runs) run.tally = new Tally(run.model.predictor);
    tallied = before;
  }
  const error = failure();
  await within(() => {
    if (held.length > 0) throw error;
  });
  warn((run) => [...ofModel(run), ...run.tally.warnings()]);
  if (error) task.onNonePredicted?.(error);
}

export async function* asCsv(parts: AsyncIterable<NamedColumns>): AsyncGenerator<string> {
  const { csvLine, csvRows } = await import("../writing/csv");
  let hasHeader = false;
  for await (const columns of parts) {
    const header = hasHeader ? "" : csvLine(columns.map(([name]) => name));
    hasHeader = true;
    yield header + [...csvRows(columns)].join("");
  }
}

/** Of a folder, each model's by its response. */
export function checksumsOf({
  models,
  areNamed,
}: Pick<PredictTask, "models" | "areNamed">): unknown {
  const each = models.map((model) => [model.predictor.response, modelChecksum(model)]);
  return areNamed ? Object.fromEntries(each) : each[0][1];
}

export async function* asJson(
  parts: AsyncIterable<NamedColumns>,
  checksum: unknown,
): AsyncGenerator<string> {
  const pieces = new Map<string, OutputColumn[]>();
  for await (const columns of parts) {
    for (const [name, column] of columns) {
      if (!pieces.has(name)) pieces.set(name, []);
      pieces.get(name)?.push(column);
    }
  }
  const whole = [...pieces].map(([name, ofParts]) => [
    name,
    ofParts.flatMap((column) => Array.from(column)),
  ]);
  // A column of the user's keeps its name.
  const key = pieces.has("checksum") ? "modelChecksum" : "checksum";
  yield `${JSON.stringify({ ...Object.fromEntries(whole), [key]: checksum })}\n`;
}
