import * as z from "zod/mini";
import type { Calibration, Model, TrainingRecord } from "../types";
import { allOfLength, numbers, positive } from "./predictor";

export function calibrationSchema(): z.ZodMiniType<Calibration> {
  const some = z.array(z.number()).check(z.minLength(1));
  const scale = z
    .strictObject({
      scalar: z.nullable(z.string()),
      knots: some,
      scales: some,
      errors: some,
      width: z.number(),
    })
    .check(z.refine(({ knots, scales }) => knots.length === scales.length));
  const limits = z.strictObject({ t2: z.number(), q: z.number(), spike: z.number() });
  return z.strictObject({
    rows: z.int().check(z.gt(0)),
    errors: some,
    scale: z.optional(scale),
    scalars: z.array(z.strictObject({ name: z.string(), low: z.number(), high: z.number() })),
    curves: z.array(z.strictObject({ spreads: z.array(positive()), limits })),
  });
}

export function trainingSchema(): z.ZodMiniType<TrainingRecord> {
  return z.strictObject({
    rows: z.array(z.int()),
    ids: z.optional(z.array(z.string())),
    measured: numbers(),
    heldOut: numbers(),
    curves: z.array(z.strictObject({ sample: z.array(numbers()), t2: numbers(), q: numbers() })),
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
