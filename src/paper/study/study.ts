// The paper's simulation study, and its Theorem 1.
import { mean, range, standardError } from "../../core/statistics";
import { inBatches, runInTurn, type Work } from "../../core/tasks";
import { type Cell, readStudyOptions, type StudyOptions } from "./options";
import { METHODS, type Method, runStudyTask, type StudyTask } from "./replicate";

const REPLICATIONS_PER_TASK = 20;

export interface ComparisonCell extends Cell {
  /** Each method's mean squared test error over that of `aic`. */
  nmspe: Record<Method, number>;
  /** Their Monte Carlo standard errors. `null` with one replication. */
  se: Record<Method, number | null>;
  mspe: Record<Method, number>;
}

export interface OptimalityCell extends Cell {
  /** The mean of the risk at the 10-fold weights over the least risk on the simplex. */
  ratio: number;
  /** The same, with the noise variance taken out of both risks. */
  ratioWithoutNoise: number;
  se: { ratio: number | null; ratioWithoutNoise: number | null };
}

export interface Study<Result extends Cell = ComparisonCell | OptimalityCell> {
  replications: number;
  newRows: boolean;
  seed: number;
  cells: Result[];
}

function byMethod<T>(value: (index: number) => T): Record<Method, T> {
  const entries = METHODS.map((method, index) => [method, value(index)]);
  return Object.fromEntries(entries);
}

function compare(cell: Cell, results: number[][]): ComparisonCell {
  const errors = METHODS.map((_, index) => results.map((result) => result[index]));
  const aic = errors[METHODS.indexOf("aic")];
  const scale = mean(aic);
  const ratios = errors.map((ofMethod) => mean(ofMethod) / scale);
  // The delta method, on errors that are paired by replication.
  const influences = (index: number): number[] =>
    errors[index].map((error, i) => (error - ratios[index] * aic[i]) / scale);
  return {
    ...cell,
    nmspe: byMethod((index) => ratios[index]),
    se: byMethod((index) => standardError(influences(index))),
    mspe: byMethod((index) => mean(errors[index])),
  };
}

function averageRatios(cell: Cell, results: number[][]): OptimalityCell {
  const [withNoise, without] = [0, 1].map((index) => results.map((result) => result[index]));
  return {
    ...cell,
    ratio: mean(withNoise),
    ratioWithoutNoise: mean(without),
    se: { ratio: standardError(withNoise), ratioWithoutNoise: standardError(without) },
  };
}

export function studyWork(options: StudyOptions): Work<StudyTask, number[][], Study> {
  const { cells, settings } = readStudyOptions(options);
  const { replications, newRows, seed, optimality } = settings;
  const batches = inBatches(range(replications), REPLICATIONS_PER_TASK);
  return {
    tasks: cells.flatMap((cell) =>
      batches.map((batch) => ({ cell, settings, replications: batch })),
    ),
    onProgress: options.onProgress,
    combine: (results) => ({
      replications,
      newRows,
      seed,
      cells: inBatches(results, batches.length).map((ofCell, index) =>
        (optimality ? averageRatios : compare)(cells[index], ofCell.flat()),
      ),
    }),
  };
}

/** Runs the study, or a part of it. A cell's result does not depend on which others run. */
export function study(options: StudyOptions & { optimality: true }): Study<OptimalityCell>;
export function study(options?: StudyOptions & { optimality?: false }): Study<ComparisonCell>;
export function study(options?: StudyOptions): Study;
export function study(options: StudyOptions = {}): Study {
  return runInTurn(studyWork(options), runStudyTask);
}
