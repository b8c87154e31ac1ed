import type { Matrix } from "../../bindings/matrix";
import type { CurveSource } from "../data/curves";
import type { Units } from "../data/data";
import type { Shape } from "./shape";

/** One curve of the training rows, on one grid. */
export interface Curve {
  readonly name: string;
  readonly units?: Units;
  readonly kind: CurveSource["kind"];
  readonly grid: Float64Array;
  readonly values: Matrix;
  /** What made the values whole, if anything had to. */
  readonly shape?: Shape;
}
