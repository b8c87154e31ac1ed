// A whole model as one ONNX graph.

import { checkOptions } from "../core/checks";
import { calibratedRange } from "../model/flags";
import { modelChecksum } from "../model/format/checksum";
import type { AnyModel, AnyOpenModel } from "../model/format/model";
import { openModel } from "../model/format/open";
import { USUAL_LEVEL } from "../model/intervals";
import { encode, type Graph } from "../onnx/encode";
import {
  abs,
  anyOf,
  less,
  min,
  mul,
  not,
  onlyWhere,
  reshape,
  rowLargest,
  rowSums,
  weighted,
} from "../onnx/operators";
import { apply, type Output, type Tensor } from "../onnx/tensors";
import { leastProbabilities, RIVAL } from "../predict/class-predictions";
import { INTERVAL_CHECKS } from "../predict/predict";
import { inputFlags, isOutside } from "./flags";
import { Inputs, ROWS } from "./inputs";
import { intervalEnds } from "./intervals";
import { averageProbabilities, handOverTo, LINK_NODES, weightsOf, withinBounds } from "./members";
import { sumsOf } from "./sums";

export interface OnnxOptions {
  /** The share of new rows that the intervals are to cover. Default: 0.9. Classes get sets only if it is given. */
  interval?: number;
}

interface Results {
  readonly outputs: Record<string, Output>;
  /** Whether each row has a prediction. */
  readonly isPredicted: Tensor;
  readonly flags: readonly Tensor[];
}

const OUTPUTS = ["prediction", "lower", "upper", "probability", "set", "flagged"];

const areFinite = (values: Tensor): Tensor => less(rowSums(abs(values)), Infinity);

function byRow(column: Tensor, type: Output["type"] = "float64"): Output {
  return { value: reshape(column, [-1]), type, shape: [ROWS] };
}

function numberResults(model: AnyOpenModel, inputs: Inputs, sums: Tensor, level: number): Results {
  const { predictor, support } = model;
  const { members, handOver, bounds } = predictor;
  const [{ link }] = members;
  const average = LINK_NODES[link].toResponse(weighted(sums, weightsOf(members)));
  const unbounded = handOver ? handOverTo(handOver, link, sums, average) : average;
  const prediction = withinBounds(unbounded, bounds);
  const [lower, upper] = intervalEnds(model, inputs, { sums, average, prediction }, level);
  const isPredicted = apply("And", [areFinite(sums), areFinite(unbounded)]);
  const output = (values: Tensor): Output => byRow(onlyWhere(isPredicted, values));
  return {
    outputs: { prediction: output(prediction), lower: output(lower), upper: output(upper) },
    isPredicted,
    flags: support.response
      ? [isOutside(unbounded, calibratedRange(support.response, bounds))]
      : [],
  };
}

function classResults(model: AnyOpenModel, count: number, sums: Tensor, level?: number): Results {
  const isPredicted = areFinite(sums);
  const value = onlyWhere(isPredicted, averageProbabilities(model.predictor.members, sums, count));
  const shape = [ROWS, count];
  const outputs: Results["outputs"] = { probability: { value, type: "float64", shape } };
  if (level !== undefined) {
    const least = leastProbabilities(model.uncertainty, count, level);
    const set = apply("GreaterOrEqual", [value, min(mul(rowLargest(value), RIVAL), least)]);
    outputs.set = { value: set, type: "bool", shape };
  }
  return { outputs, isPredicted, flags: [] };
}

export function graphOf(given: AnyModel, options: OnnxOptions = {}): Graph {
  const model = openModel(given);
  const { interval } = checkOptions<OnnxOptions>(options, { interval: INTERVAL_CHECKS.interval });
  const { predictor, support } = model;
  const { response, classes } = predictor;
  const inputs = new Inputs(model, OUTPUTS);
  const sums = sumsOf(predictor, inputs);
  const level = classes ? interval : (interval ?? USUAL_LEVEL);
  const { outputs, isPredicted, flags } = classes
    ? classResults(model, classes.length, sums, interval)
    : numberResults(model, inputs, sums, interval ?? USUAL_LEVEL);
  const flagged = anyOf([not(isPredicted), ...flags, ...inputFlags(predictor, support, inputs)]);

  const metadata = new Map([
    ["response", response],
    ["checksum", modelChecksum(given)],
    ...inputs.metadata,
  ]);
  if (classes) metadata.set("labels", JSON.stringify(classes));
  if (level !== undefined) metadata.set("interval", String(level));
  return {
    name: "cvma",
    inputs: inputs.declared,
    outputs: new Map(Object.entries({ ...outputs, flagged: byRow(flagged, "bool") })),
    metadata,
  };
}

/** The bytes of an ONNX file that predicts as the model does, from complete curves on its grid. */
export function toOnnx(model: AnyModel, options?: OnnxOptions): Uint8Array {
  return encode(graphOf(model, options));
}
