import type { Warning } from "../core/errors";
import { CvmaError, rowsWarning } from "../core/errors";
import { runInTurn, type Work } from "../core/tasks";
import { counted } from "../core/wording";
import type { Data } from "../dataset/data";
import type { Rows } from "../dataset/rows";
import { dataWarnings } from "../diagnostics/warnings";
import type { Measured } from "../evaluate/known-response";
import { readLabels, readMeasured } from "../evaluate/known-response";
import { groupedRows } from "../fit/problem";
import type { OneOrSeveral, Several } from "../fit/responses";
import { optionsOfEach } from "../fit/responses";
import type { BasisSummary, CandidateSummary, ClassCandidateSummary } from "../model/summary";
import type { Settings } from "../options/fit-options";
import type { ClassMethodError } from "./method-errors";
import { type MethodError, type Scored, scoreClassMethods, scoreMethods } from "./method-errors";
import type { ClassValidateOptions, EitherValidateOptions } from "./options";
import { readValidationSettings, type ValidateOptions, type ValidationSettings } from "./options";
import { runTrial } from "./run-trial";
import type { Trial, TrialResult } from "./trial";
import { outerTrials, testTrials } from "./trials";

/** Rows in time order count as this many independent runs. */
const RUNS = 20;

export interface Validation {
  response: string;
  /** How many rows were scored. */
  rows: number;
  /** How they were held out, in words. */
  scheme: string;
  /** The method that the differences are from. */
  reference: string;
  methods: Record<string, MethodError>;
  /** With test rows: the candidates that got `cv` weight, or `steady` if that is the reference, in the first repeat. */
  candidates?: CandidateSummary[];
  /** The bases that those refer to. */
  bases?: BasisSummary[];
  warnings: Warning[];
}

export interface ClassValidation extends Omit<Validation, "methods" | "candidates"> {
  /** `pls` is tuned PLS-DA. */
  methods: Record<string, ClassMethodError>;
  candidates?: ClassCandidateSummary[];
}

export type AnyValidation = Validation | ClassValidation;

/** A trial of classes reads the labels for itself. */
function readTestRows(test: Data, { response, classes }: Settings): Measured {
  if (!classes) return readMeasured(test, response);
  const { rows, warnings } = readLabels(test, response);
  return { rows, values: new Float64Array(rows.length), warnings };
}

function describeScheme({ test, outer, repeats, fit }: ValidationSettings, trials: number): string {
  if (test) return "the test rows";
  const runs = trials / repeats;
  if (outer === "forward")
    return `the later half in ${counted(runs, "run")}, each from earlier rows`;
  return `${runs} outer folds${fit.group ? `, by ${fit.group}` : ""}`;
}

function outerRows(training: Rows, trials: readonly Trial[], settings: ValidationSettings): Scored {
  const { kept, groups, response } = training;
  const positions = new Map(Array.from(kept, (row, position) => [row, position]));
  const positionOf = (row: number): number => positions.get(row) ?? 0;
  const rows = [...new Set(trials.flatMap(({ scored }) => [...scored]))];
  const inTime = settings.outer === "forward" || settings.fit.split === "contiguous";
  return {
    measured: new Map(rows.map((row) => [row, response.centre + response.values[positionOf(row)]])),
    clusterOf(row: number): number {
      if (groups) return groups[positionOf(row)];
      return inTime ? Math.floor((positionOf(row) * RUNS) / rows.length) : row;
    },
  };
}

/** Each kind of warning once: the trials mostly repeat one another. */
function firstOfEachKind(warnings: readonly Warning[]): Warning[] {
  return warnings.filter(({ code }, index) => warnings.findIndex((w) => w.code === code) === index);
}

function setAsideWarnings(results: readonly TrialResult[], unpredicted: Set<number>): Warning[] {
  const places = [...new Set(results.flatMap(({ setAside }) => setAside))]
    .filter((place) => !unpredicted.has(place))
    .sort((a, b) => a - b);
  const lead = `Each fit chose its own rows to set aside, ${places.length} in all, which are scored like any other`;
  return places.length > 0 ? [rowsWarning("set-aside", lead, places)] : [];
}

/** A row that one method cannot predict is scored by none, so that the methods stay comparable. */
function unpredictedRows(trials: readonly Trial[], results: readonly TrialResult[]): Set<number> {
  const places = trials.flatMap(({ scored }, index) => {
    const predictions = results[index].byRepeat.flatMap((methods) => Object.values(methods));
    return [...scored.filter((_, i) => predictions.some((values) => Number.isNaN(values[i])))];
  });
  return new Set(places.sort((a, b) => a - b));
}

export function validationWork(
  data: Data,
  options: EitherValidateOptions,
): Work<Trial, TrialResult, AnyValidation> {
  const settings = readValidationSettings(options);
  const { fit, test, repeats } = settings;
  const warnings: Warning[] = [];
  const training = groupedRows(data, fit, warnings);
  warnings.push(...dataWarnings(data, training));
  const known = test && readTestRows(test, fit);
  const trials = known
    ? testTrials(data, training, settings, known.rows)
    : outerTrials(data, training, settings);
  const scored: Scored = known
    ? {
        measured: new Map(Array.from(known.rows, (row, i) => [row, known.values[i]])),
        clusterOf: (row) => row,
      }
    : outerRows(training, trials, settings);
  const testWarnings = (known?.warnings ?? []).map(({ code, message }) => ({
    code,
    message: `In the test rows: ${message}`,
  }));

  function combine(results: readonly TrialResult[]): AnyValidation {
    const unpredicted = unpredictedRows(trials, results);
    const measured = new Map([...scored.measured].filter(([place]) => !unpredicted.has(place)));
    if (measured.size === 0) {
      throw new CvmaError(
        "too-few-rows",
        "None of the rows could be predicted. `cvma predict` says why.",
      );
    }
    const lead = `Did not score ${counted(unpredicted.size, "row")} whose curve or scalars allow no prediction`;
    const run = { trials, results, scored: { ...scored, measured }, repeats };
    return {
      response: fit.response,
      rows: measured.size,
      scheme: describeScheme(settings, trials.length),
      reference: fit.weighting,
      methods: (fit.classes ? scoreClassMethods : scoreMethods)(run, fit.weighting),
      ...(test && { candidates: results[0].candidates, bases: results[0].bases }),
      warnings: [
        ...firstOfEachKind([...warnings, ...results.flatMap((result) => result.warnings)]),
        ...setAsideWarnings(results, unpredicted),
        ...testWarnings,
        ...(unpredicted.size > 0 ? [rowsWarning("unpredicted-rows", lead, [...unpredicted])] : []),
      ],
    } as AnyValidation;
  }
  return { tasks: trials, onProgress: options.onProgress, combine };
}

/** The error of the whole procedure on rows that it never saw, beside that of other methods. */
export function validate(data: Data, options: ValidateOptions): Validation;
export function validate(data: Data, options: ClassValidateOptions): ClassValidation;
export function validate(data: Data, options: Several<ValidateOptions>): Validation[];
// A call of unknown type takes the first of these, and `ReturnType` the last.
export function validate(data: Data, options: ValidateOptions): Validation;
export function validate(
  data: Data,
  options: OneOrSeveral<EitherValidateOptions>,
): AnyValidation | AnyValidation[] {
  const results = optionsOfEach(options).map((one) =>
    runInTurn(validationWork(data, one), runTrial),
  );
  return Array.isArray(options.response) ? results : results[0];
}
