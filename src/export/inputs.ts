// The inputs of an exported model. Those without weight are among them, so that a new fit on the
// same columns takes the same inputs.

import { CvmaError } from "../core/errors";
import { LARGEST_VALUE } from "../core/numbers";
import { theCurve } from "../dataset/curves";
import type { AnyOpenModel } from "../model/format/model";
import { scalarNamesOf, scalarTermsOf } from "../model/members";
import type { ModelCurve } from "../model/types";
import { abs, less, onlyWhere, reshape, rowSums } from "../onnx/operators";
import type { Input, Tensor } from "../onnx/tensors";
import { inputGridOf, onFirstInstrument } from "./instrument";
import { Stage } from "./steps";

export const ROWS = "rows";

export class Inputs {
  readonly declared = new Map<string, Input>();
  /** What a user must know of them. */
  readonly metadata = new Map<string, string>();
  /** On the model's grids. A row with a missing or unusable point is all NaN. */
  readonly curves: readonly Stage[];
  private readonly scalars = new Map<string, Tensor>();

  /** `outputs` are names that no input may have. */
  constructor(
    { predictor, summary, layout }: AnyOpenModel,
    private readonly outputs: readonly string[],
  ) {
    this.curves = predictor.curves.map((curve, _, all) => this.addCurve(curve, all.length === 1));
    const { scalars = [], categorical = [] } = summary.options;
    const withLevels = [...categorical, ...(layout.categorical ?? [])];
    for (const wanted of new Set([...scalars, ...scalarNamesOf(predictor)])) {
      const term = scalarTermsOf(predictor).find(({ name }) => name === wanted);
      const hasLevels = term ? term.kind === "categorical" : withLevels.includes(wanted);
      const [name, input] = this.declare(wanted, hasLevels ? "string" : "float64");
      if (term?.kind === "categorical")
        this.metadata.set(`levels:${name}`, JSON.stringify(term.levels));
      this.scalars.set(wanted, reshape(input, [-1, 1]));
    }
  }

  private declare(wanted: string, type: Input["type"], ...shape: number[]): [string, Input] {
    if (!wanted || this.declared.has(wanted) || this.outputs.includes(wanted))
      return this.declare(`${wanted}_`, type, ...shape);
    const input = { kind: "input", type, shape: [ROWS, ...shape] } as const;
    this.declared.set(wanted, input);
    return [wanted, input];
  }

  private addCurve(curve: ModelCurve, isAlone: boolean): Stage {
    if (curve.kind === "sparse") {
      throw new CvmaError(
        "not-exportable",
        `In this model ${theCurve(curve.name)} is sparse: each row has its own times, and ONNX takes rows on one grid. You can serve the model over HTTP instead, or put all rows on one grid and fit again.`,
      );
    }
    const grid = inputGridOf(curve);
    const [name, input] = this.declare((!isAlone && curve.name) || "curve", "float64", grid.length);
    const suffix = isAlone ? "" : `:${name}`;
    this.metadata.set(`grid${suffix}`, JSON.stringify(grid));
    this.metadata.set(`units${suffix}`, JSON.stringify(curve.units ?? {}));
    const whole = onlyWhere(less(rowSums(abs(input)), LARGEST_VALUE), input);
    return new Stage(onFirstInstrument(whole, curve), Float64Array.from(curve.grid));
  }

  /** A column of numbers, or of levels. */
  scalar(name: string): Tensor {
    const column = this.scalars.get(name);
    if (!column) throw new Error(`The model uses the scalar ${name}, and does not list it.`);
    return column;
  }
}
