import type { Matrix } from "../core/matrix";
import type { CurveSource } from "../dataset/curves";
import type { Units } from "../dataset/data";
import type { PcaModel } from "./pca-model";

/** One curve of the training rows, on one grid. */
export interface Curve {
  readonly name: string;
  readonly units?: Units;
  readonly kind: CurveSource["kind"];
  readonly grid: Float64Array;
  readonly values: Matrix;
  /** What made the values whole, if anything had to. */
  readonly shape?: PcaModel;
}
