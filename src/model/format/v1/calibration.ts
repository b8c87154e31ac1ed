import * as v from "valibot";
import { allOfLength, finite, numbers, positive, whole } from "./pieces";
import type { CalibrationV1, ErrorScaleV1, ModelV1, TrainingV1 } from "./types";

export function errorScaleSchema(): v.GenericSchema<ErrorScaleV1> {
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

export function calibrationSchema(): v.GenericSchema<CalibrationV1> {
  const limits = v.strictObject({ t2: finite(), q: finite(), spike: finite() });
  return v.strictObject({
    rows: v.pipe(whole(), v.gtValue(0)),
    errors: v.pipe(numbers(), v.minLength(1)),
    scale: v.optional(errorScaleSchema()),
    scalars: v.array(v.strictObject({ name: v.string(), low: finite(), high: finite() })),
    curves: v.array(v.strictObject({ spreads: v.array(positive()), limits })),
  });
}

export function trainingSchema(): v.GenericSchema<TrainingV1> {
  return v.strictObject({
    rows: v.array(whole()),
    ids: v.optional(v.array(v.string())),
    measured: numbers(),
    heldOut: numbers(),
    curves: v.array(v.strictObject({ sample: v.array(numbers()), t2: numbers(), q: numbers() })),
  });
}

export function isCalibrated({ predictor: { curves }, calibration }: ModelV1): boolean {
  return curves.every(
    ({ grid }, index) => calibration.curves[index]?.spreads.length === grid.length,
  );
}

export function isRecorded({ predictor, training }: ModelV1): boolean {
  if (!training) return true;
  const { rows, ids = rows, measured, heldOut, curves } = training;
  return (
    ids.length === rows.length &&
    allOfLength([measured, heldOut, ...curves.flatMap(({ t2, q }) => [t2, q])], rows.length) &&
    curves.length === predictor.curves.length &&
    curves.every(({ sample }, index) => allOfLength(sample, predictor.curves[index].grid.length))
  );
}
