import {
  type Checks,
  checkOptions,
  conflict,
  isRecord,
  oneOf,
  satisfying,
  trueOrFalse,
} from "../core/checks";
import type { Warning } from "../core/errors";
import { option, say } from "../core/remedies";
import { quote } from "../core/wording";
import { checkData, type Data } from "../dataset/data";
import { checkReading } from "../model/check-reading";
import { noSkillWarnings } from "../model/describe";
import type { AnyModel, AnyOpenModel, Model, OpenModel } from "../model/format/model";
import { openModel } from "../model/format/open";
import { type PredictedRows, predictRows } from "../model/predict-rows";
import type { AnySummary, ClassSummary, Summary } from "../model/summary";
import { stringifiable } from "./as-json";
import { averageScans, type FurtherColumns } from "./average";
import { type ClassPredictions, classColumns } from "./class-predictions";
import { gapErrors } from "./gap-errors";
import { type IntervalOptions, intervalsOf, widthsVary } from "./intervals";
import { type Sample, scansOfSamples } from "./samples";
import {
  type Decision,
  decisions,
  type Specification,
  specification,
  specificationOfEach,
} from "./specification";
import { Tally } from "./tally";

export interface PredictOptions extends IntervalOptions {
  /** Whether to look for rows that the training data do not support. Default: true. */
  flags?: boolean;
  /** Adds each row's `t2` and `q`. */
  distances?: boolean;
  /** Gives one row for each sample, with the mean of its scans. */
  average?: boolean;
  /** Adds `spec`, which says if each row's interval is within these limits. Several models each need their own, by response. */
  spec?: Specification | Readonly<Record<string, Specification>>;
}

/** The level of the intervals that a specification is judged by, unless one is given. */
const SPEC_INTERVAL = 0.9;

interface PartOptions extends PredictOptions {
  /** What to average, where several models must give the same rows. */
  samples?: readonly Sample[];
  /** What a sample's flag calls each row of the data, in place of its number. */
  scans?: readonly string[];
}

export interface Predictions {
  /** NaN for a row that cannot be predicted. Its flag says why. */
  prediction: Float64Array;
  lower?: Float64Array;
  upper?: Float64Array;
  /** Why the training data do not support a row, or `""` if they do. */
  flag?: string[];
  warnings: Warning[];
}

export type PredictionsOf<Kind> = Kind extends ClassSummary
  ? ClassPredictions
  : Kind extends Summary
    ? Predictions & FurtherColumns
    : (Predictions & FurtherColumns) | ClassPredictions;

/** A prediction's columns, of either kind. */
export type Columns = FurtherColumns &
  (Omit<Predictions, "warnings"> | Omit<ClassPredictions, "warnings">);

export const INTERVAL_CHECKS: Checks<IntervalOptions> = {
  interval: satisfying(
    "a share between 0 and 1, such as 0.9",
    (value) => typeof value === "number" && value > 0 && value < 1,
  ),
  widths: oneOf(["constant", "varying"]),
};

const CHECKS: Checks<PredictOptions> = {
  ...INTERVAL_CHECKS,
  flags: trueOrFalse,
  distances: trueOrFalse,
  average: trueOrFalse,
  spec: specification,
};

export function readPredictOptions(options: unknown): PredictOptions {
  const checked = checkOptions(options, CHECKS);
  if (checked.spec) checked.interval ??= SPEC_INTERVAL;
  if (checked.widths && checked.interval === undefined) {
    throw conflict(say`${option("widths")} needs an interval. Add ${option("interval", 0.9)}.`);
  }
  return checked;
}

/** The checked options for each of some models. */
export function readOptionsOfEach(
  models: readonly AnyOpenModel[],
  options: unknown,
): PredictOptions[] {
  if (!isRecord(options) || options.spec === undefined)
    return models.map(() => readPredictOptions(options));
  const responses = models.map(({ predictor }) => predictor.response);
  return specificationOfEach(responses, options.spec).map((spec, index) => {
    if (spec !== undefined && models[index].predictor.classes)
      throw conflict(
        say`${quote(responses[index])} is a class, so it has no limits. Leave out ${option("spec")}.`,
      );
    return readPredictOptions({ ...options, spec });
  });
}

/** Predicts the rows `kept`, or all, of one part of the data. The options have been checked. */
export function predictPart(
  model: AnyOpenModel,
  data: Data,
  options: PartOptions,
  onPredicted: (predicted: PredictedRows) => void,
  kept?: Int32Array,
): Columns {
  const { flags = true, interval, widths, spec } = options;
  const { classes } = model.predictor;
  if (classes && widths) throw conflict("Sets of classes have no widths. Leave that option out.");
  // A decision needs the flags, even where they are not shown.
  const support = flags || spec || options.distances ? model.support : undefined;
  checkReading(model, data, options.average ? data.layout?.id : []);
  const gaps = interval && widthsVary(model, options) ? gapErrors(model) : undefined;
  const scans = predictRows(model.predictor, data, kept, support, gaps?.onGap);
  const ofScans = classes ? {} : intervalsOf(model, data, scans, options, gaps?.byRow);
  if (options.distances) Object.assign(ofScans, scans.distances);
  const [predicted, further] = options.average
    ? averageScans(
        model,
        options.samples ?? scansOfSamples(model, data),
        scans,
        ofScans,
        options.scans,
      )
    : [scans, ofScans];
  onPredicted(scans);
  const { prediction, probabilities, batchOf, notes } = predicted;
  const columns =
    classes && probabilities
      ? classColumns(model.uncertainty, classes, prediction, probabilities, interval, batchOf)
      : { prediction };
  if (spec)
    Object.assign(further, { spec: decisions(specification(spec, "spec"), further, notes.flags) });
  // V8 takes several times as long to spread these, which shows with one row.
  return Object.assign(columns, further, flags ? { flag: notes.flags } : {});
}

/** The same for data that is whole, and so must have a row that can be predicted. */
export function predictSome<Kind extends AnySummary>(
  model: OpenModel<Kind>,
  data: Data,
  options: PartOptions,
  kept?: Int32Array,
): PredictionsOf<Kind> {
  const tally = new Tally(model.predictor);
  const columns = predictPart(model, data, options, (predicted) => tally.add(predicted), kept);
  const failure = tally.failure();
  if (failure) throw failure;
  return Object.assign(columns, { warnings: tally.warnings() }) as PredictionsOf<Kind>;
}

/** Predicts each row. A row's prediction never depends on the other rows. */
export function predict<Kind extends AnySummary = Summary>(
  model: Model<Kind>,
  data: Data,
  options?: PredictOptions & { interval?: undefined; spec?: undefined; flags?: true },
): PredictionsOf<Kind> & { flag: string[] };
export function predict(
  model: Model,
  data: Data,
  options: PredictOptions & { spec: Specification; flags?: true },
): Required<Predictions> & FurtherColumns & { spec: Decision[] };
export function predict(
  model: Model,
  data: Data,
  options: PredictOptions & { interval: number; flags?: true },
): Required<Predictions> & FurtherColumns;
/** A list of models gives a list, in which each has the result that it would have alone. */
export function predict(
  models: readonly Model[],
  data: Data,
  options: PredictOptions & { interval: number; flags?: true },
): (Required<Predictions> & FurtherColumns)[];
export function predict<Kind extends AnySummary = Summary>(
  models: readonly Model<Kind>[],
  data: Data,
  options?: PredictOptions & { flags?: true },
): (PredictionsOf<Kind> & { flag: string[] })[];
export function predict<Kind extends AnySummary = Summary>(
  models: readonly Model<Kind>[],
  data: Data,
  options?: PredictOptions,
): PredictionsOf<Kind>[];
export function predict<Kind extends AnySummary = Summary>(
  model: Model<Kind>,
  data: Data,
  options?: PredictOptions,
): PredictionsOf<Kind>;
export function predict(
  given: AnyModel | readonly AnyModel[],
  data: Data,
  options: PredictOptions = {},
): PredictionsOf<AnySummary> | PredictionsOf<AnySummary>[] {
  const models = openEach(given);
  checkData(data);
  const results = readOptionsOfEach(models, options).map((own, index) => {
    const result = predictSome(models[index], data, own);
    result.warnings.unshift(...noSkillWarnings(models[index].summary));
    return stringifiable(result);
  });
  return Array.isArray(given) ? results : results[0];
}

/** A model, or each of a list. An empty list is no model. */
export function openEach(given: AnyModel | readonly AnyModel[]): AnyOpenModel[] {
  const models = Array.isArray(given) && given.length > 0 ? given : [given];
  return models.map((model) => openModel(model));
}
