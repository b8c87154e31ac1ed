import * as v from "valibot";
import type { Calibration, Model, TrainingRecord } from "../types";
import { allOfLength, finite, numbers, positive, whole } from "./pieces";

export function calibrationSchema(): v.GenericSchema<Calibration> {
  const some = v.pipe(numbers(), v.minLength(1));
  const scale = v.pipe(
    v.strictObject({
      scalar: v.nullable(v.string()),
      knots: some,
      scales: some,
      errors: some,
      width: finite(),
    }),
    v.check(({ knots, scales }) => knots.length === scales.length),
  );
  const limits = v.strictObject({ t2: finite(), q: finite(), spike: finite() });
  return v.strictObject({
    rows: v.pipe(whole(), v.gtValue(0)),
    errors: some,
    scale: v.optional(scale),
    scalars: v.array(v.strictObject({ name: v.string(), low: finite(), high: finite() })),
    curves: v.array(v.strictObject({ spreads: v.array(positive()), limits })),
  });
}

export function trainingSchema(): v.GenericSchema<TrainingRecord> {
  return v.strictObject({
    rows: v.array(whole()),
    ids: v.optional(v.array(v.string())),
    measured: numbers(),
    heldOut: numbers(),
    curves: v.array(v.strictObject({ sample: v.array(numbers()), t2: numbers(), q: numbers() })),
  });
}

export function isCalibrated({ predictor: { curves }, calibration }: Model): boolean {
  return curves.every(
    ({ grid }, index) => calibration.curves[index]?.spreads.length === grid.length,
  );
}

export function isRecorded({ predictor, training }: Model): boolean {
  if (!training) return true;
  const { rows, ids = rows, measured, heldOut, curves } = training;
  return (
    ids.length === rows.length &&
    allOfLength([measured, heldOut, ...curves.flatMap(({ t2, q }) => [t2, q])], rows.length) &&
    curves.length === predictor.curves.length &&
    curves.every(({ sample }, index) => allOfLength(sample, predictor.curves[index].grid.length))
  );
}
