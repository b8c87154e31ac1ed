import * as v from "valibot";
import { allOfLength, finite, numbers, type Of, positive, whole } from "./pieces";
import type { PredictorV1 } from "./predictor";

export type TrainingV1 = Of<typeof trainingSchema>;

export function errorScaleSchema() {
  const some = v.pipe(numbers(), v.minLength(1));
  return v.pipe(
    v.strictObject({
      scalar: v.nullable(v.string()),
      knots: some,
      scales: some,
      errors: some,
      width: finite(),
    }),
    v.check(({ knots, scales }) => knots.length === scales.length),
  );
}

export function calibrationSchema() {
  const limits = v.strictObject({ t2: finite(), q: finite(), spike: finite() });
  return v.strictObject({
    rows: v.pipe(whole(), v.gtValue(0)),
    errors: v.pipe(numbers(), v.minLength(1)),
    scale: v.optional(errorScaleSchema()),
    scalars: v.array(v.strictObject({ name: v.string(), low: finite(), high: finite() })),
    curves: v.array(v.strictObject({ spreads: v.array(positive()), limits })),
  });
}

export function trainingSchema() {
  return v.strictObject({
    rows: v.array(whole()),
    ids: v.optional(v.array(v.string())),
    measured: numbers(),
    heldOut: numbers(),
    curves: v.array(v.strictObject({ sample: v.array(numbers()), t2: numbers(), q: numbers() })),
  });
}

export function isCalibrated(
  { curves }: PredictorV1,
  calibration: Of<typeof calibrationSchema>,
): boolean {
  return curves.every(
    ({ grid }, index) => calibration.curves[index]?.spreads.length === grid.length,
  );
}

export function isRecorded(predictor: PredictorV1, training?: TrainingV1): boolean {
  if (!training) return true;
  const { rows, ids = rows, measured, heldOut, curves } = training;
  return (
    ids.length === rows.length &&
    allOfLength([measured, heldOut, ...curves.flatMap(({ t2, q }) => [t2, q])], rows.length) &&
    curves.length === predictor.curves.length &&
    curves.every(({ sample }, index) => allOfLength(sample, predictor.curves[index].grid.length))
  );
}
