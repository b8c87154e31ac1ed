// Exact Gaussian processes on overlapping regions, blended into one smooth function. The cost is in
// proportion to the rows. Its two candidates, without a linear trend and with one, share their work.

import type { Kernels } from "../../../bindings/kernels";
import { type Folds, inRuns } from "../../averaging/folds";
import type { Description, Fitted, FittedTerm, HeldOut, Learner } from "../../averaging/learner";
import { forOutput } from "../../averaging/learner";
import { type Target, targetLess } from "../../averaging/target";
import { asRow, besides, type Matrix, selectRows, transposed } from "../../core/matrix";
import { once, remembered } from "../../core/remembered";
import { addScaled, joined, mean, range, sum } from "../../core/statistics";
import { type Sweep, sweepInTurn } from "../../core/tasks";
import { times } from "../../core/vector";
import { localGpValues, type Regions } from "../../model/terms/regions";
import type { Training } from "../../pca/training";
import { judgedSamples } from "../../samples/in-groups";
import { freeColumns, freeTerms } from "../gaussian-process/free-columns";
import { inputsOf, type Process } from "../gaussian-process/process";
import { type Partition, partitionOf } from "./partition";
import { localResiduals } from "./residuals";
import type { RegionTask, SolvedRegion } from "./solve";
import { CANDIDATES, type LocalFit, rowsIn, type Swept, sweepRegions } from "./sweep";
import { contrastsOf } from "./trend";

/** Each fold has its own normal equations, so more folds than this are left out in runs. */
const MOST_FOLDS = 20;

function within(partition: Partition, rows: Int32Array): Partition {
  if (2 * rows.length === partition.regions.length) return partition;
  const kept = new Set(rows);
  const parts = partition.parts.map((part) => ({
    ...part,
    entries: part.entries.filter((entry) => kept.has(entry >> 1)),
  }));
  return { ...partition, parts: parts.filter(({ entries }) => entries.length > 0) };
}

/** Only values are judged, and not classes. */
const scannedSamples = remembered((training: Training): (number | undefined)[] => {
  const sampleOf = new Array<number | undefined>(training.rows);
  if (!training.groups || training.classes) return sampleOf;
  for (const scans of judgedSamples(training).filter(({ length }) => length > 1))
    for (const row of scans) sampleOf[row] = scans[0];
  return sampleOf;
});

function regionsOf({ centres, parts }: Partition): Regions {
  const ends = range(centres.rows).fill(0);
  for (const { region, entries } of parts) ends[region] += entries.length;
  for (let region = 1; region < ends.length; region++) ends[region] += ends[region - 1];
  const landmarks = joined(parts.map(({ entries }) => Float64Array.from(rowsIn(entries))));
  return { centres, landmarks, ends };
}

/** Candidates and outputs (down), by the regions' landmarks (across). */
function coefficientsOf({ parts }: Partition, { coefficients }: LocalFit): Matrix {
  const values = joined(coefficients.map((own, part) => times(own.values, parts[part].weight)));
  const { columns } = coefficients[0];
  return transposed({ rows: values.length / columns, columns, values });
}

export function localGpLearner(
  kernels: Kernels,
  training: Training,
  process: Process,
  backend: RegionTask["backend"],
): Learner {
  const { preprocessing: view } = process;
  const {
    preprocessing,
    scalars,
    factors,
    decay,
    points,
    givenNoise,
    noiseNearby,
    term,
    described,
  } = inputsOf(kernels, training, process);
  const whole = once(() => partitionOf(kernels, points));

  function fit(target: Target, rows: Int32Array): Fitted {
    const partition = within(whole(), rows);
    const outputs = target.columns;
    const tau = givenNoise ?? noiseNearby(rows, target);
    const free = 1 + sum(scalars.map(({ columns }) => columns.length));
    const columnsAt = (some: Int32Array): Matrix =>
      besides(
        besides(freeColumns(scalars, some), selectRows(points, some)),
        selectRows(target, some),
      );
    const layout = { free, trend: points.columns, outputs };
    const swept: Swept = {
      kernels,
      backend,
      decay,
      tau,
      points,
      partition,
      layout,
      columnsAt,
      sampleOf: scannedSamples(training),
      rows: rows.length,
    };

    // The folds give the fit on the way, so it waits until it is wanted.
    let known: LocalFit | undefined;
    function solved(): LocalFit {
      known ??= sweepInTurn(sweepRegions(swept));
      return known;
    }

    function foldSweep(
      folds: Folds,
      unseen?: readonly number[],
    ): Sweep<HeldOut, RegionTask, SolvedRegion> {
      const sweep = sweepRegions(swept, inRuns(folds, MOST_FOLDS), unseen);
      function finish(): HeldOut {
        known = sweep.finish();
        return { folds, errors: known.errors, goodness: [] };
      }
      return { ...sweep, finish };
    }

    function predict(some: Int32Array): Matrix {
      const gps = { decay, landmarks: points, coefficients: coefficientsOf(partition, solved()) };
      const left = kernels.project(columnsAt(some), contrastsOf(solved().trends, CANDIDATES));
      const result = targetLess(target, some, left);
      addScaled(
        result.values,
        1,
        localGpValues(gps, regionsOf(partition))(selectRows(points, some)).values,
      );
      return result;
    }

    function save(weights: Float64Array): FittedTerm[] {
      const [local, regions] = [coefficientsOf(partition, solved()), regionsOf(partition)];
      return solved().trends.flatMap((trend, output) => {
        const averaged = (byCandidate: Matrix): Float64Array =>
          kernels.combineRows(asRow(weights), byCandidate).values;
        const shared = averaged(trend.coefficients);
        const slopes = new Float64Array(preprocessing.scores.columns);
        slopes.set(factors.map((factor, k) => factor * shared[free + k]));
        const coefficients = averaged(
          selectRows(
            local,
            CANDIDATES.map((m) => m * outputs + output),
          ),
        );
        return forOutput(output, [
          ...freeTerms(training, process.scalars, shared),
          ...(weights[1] > 0 ? [{ kind: "linear", view, coefficients: slopes } as const] : []),
          { ...term, landmarks: points, coefficients, regions },
        ]);
      });
    }

    function describe(): Description {
      // Each row is in two regions.
      const ofRegions = Math.max(
        rows.length - (tau * sum(solved().regions.map(({ trace }) => trace))) / 2,
        0,
      );
      const fits = CANDIDATES.map((m) => ({
        regions: partition.centres.rows,
        trend: m > 0,
        edf: ofRegions + mean(solved().trends.map(({ edf }) => edf[m])),
      }));
      return described(rows.length, tau, fits);
    }

    return {
      predict,
      save,
      describe,
      foldSweep,
      allFolds: (folds) => sweepInTurn(foldSweep(folds)),
      residuals: (candidate, samples) => localResiduals(swept, solved(), candidate, samples),
    };
  }
  return { kind: "local", candidates: CANDIDATES.length, fit };
}
