import type { Kernels } from "../../bindings/kernels";
import type { NormalEquations } from "../../bindings/penalized";
import type { Warning } from "../input/errors";
import type { Centred } from "../input/training";
import { listed, quote } from "../input/wording";

/** Names the scalars that add nothing. They are the design's columns from 1 on. */
export function redundantScalars(
  kernels: Kernels,
  scalars: readonly Centred[],
  equations: NormalEquations,
): Warning[] {
  if (scalars.length === 0) return [];
  const free = Array.from({ length: 1 + scalars.length }, (_, column) => column);
  const inverse = kernels.inverseFactor(equations, { free, penalized: [], tau: Infinity });
  const isDropped = (index: number): boolean =>
    inverse.values[(1 + index) * (inverse.columns + 1)] === 0;
  const product = (a: number, b: number): number =>
    equations.gram.values[(1 + a) * equations.gram.columns + 1 + b];
  const correlation = (a: number, b: number): number =>
    product(a, b) / Math.sqrt(product(a, a)) / Math.sqrt(product(b, b));

  const constant: string[] = [];
  const dependent: string[] = [];
  scalars.forEach(({ name, isConstant }, index) => {
    if (isConstant) {
      constant.push(quote(name));
    } else if (isDropped(index)) {
      const twin = scalars.find((_, k) => k < index && correlation(k, index) ** 2 > 1 - 1e-10);
      const source = twin ? `a copy of ${quote(twin.name)}` : "a combination of earlier scalars";
      dependent.push(`${quote(name)} (${source})`);
    }
  });

  const warnings: Warning[] = [];
  if (constant.length > 0) {
    const message = `A constant scalar has no effect: ${listed(constant)}.`;
    warnings.push({ code: "constant-scalar", message });
  }
  if (dependent.length > 0) {
    const message = `A scalar adds nothing beside those that determine it: ${listed(dependent)}.`;
    warnings.push({ code: "dependent-scalar", message });
  }
  return warnings;
}
