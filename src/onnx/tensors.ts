// The values of an ONNX graph, as expressions. Each refers to those that it is computed from.

import type { Matrix } from "../core/matrix";

export type ElementType = "float64" | "int64" | "bool" | "string";

export interface Constant {
  readonly kind: "constant";
  readonly type: Exclude<ElementType, "bool">;
  readonly shape: readonly number[];
  readonly values: ArrayLike<number> | readonly string[];
}

/** A name stands for a length that may vary. */
export type Shape = readonly (number | string)[];

export interface Input {
  readonly kind: "input";
  readonly type: ElementType;
  readonly shape: Shape;
}

export interface Output {
  readonly value: Tensor;
  readonly type: ElementType;
  readonly shape: Shape;
}

/** The body of a loop. It may use constants, but nothing else from outside it. */
export interface Body {
  readonly inputs: readonly Input[];
  readonly outputs: readonly Output[];
}

export interface Node {
  readonly operator: string;
  readonly inputs: readonly Tensor[];
  readonly attributes: Readonly<Record<string, number | Body>>;
  readonly outputs: number;
}

export interface Result {
  readonly kind: "result";
  readonly node: Node;
  readonly place: number;
}

export type Tensor = Constant | Input | Result;

/** Numbers stand for a constant: one, or a row of them. */
export type Operand = Tensor | number | Float64Array | readonly number[];

export const TYPE_CODES = { int64: 7, string: 8, bool: 9, float64: 11 } as const;

export function doubles({ rows, columns, values }: Matrix): Constant {
  return { kind: "constant", type: "float64", shape: [rows, columns], values };
}

export function integers(values: ArrayLike<number>): Constant {
  return { kind: "constant", type: "int64", shape: [values.length], values };
}

export function strings(values: readonly string[]): Constant {
  return { kind: "constant", type: "string", shape: [1, values.length], values };
}

function tensorOf(operand: Operand): Tensor {
  if (typeof operand === "number") return tensorOf([operand]);
  if ("kind" in operand) return operand;
  return doubles({ rows: 1, columns: operand.length, values: Float64Array.from(operand) });
}

export function applyMany(
  operator: string,
  operands: readonly Operand[],
  attributes: Node["attributes"],
  outputs: number,
): Tensor[] {
  const node = { operator, inputs: operands.map(tensorOf), attributes, outputs };
  return Array.from({ length: outputs }, (_, place) => ({ kind: "result", node, place }));
}

export function apply(
  operator: string,
  operands: readonly Operand[],
  attributes: Node["attributes"] = {},
): Tensor {
  return applyMany(operator, operands, attributes, 1)[0];
}
