// The kinds of term. Nothing else knows which there are.

import { CvmaError } from "../../core/errors";
import { quote } from "../../core/wording";
import type { Tensor } from "../../onnx/tensors";
import { type GpTerm, gaussianProcess, gaussianProcessNodes } from "./gaussian-process";
import { type LinearTerm, linear, linearNodes } from "./linear";
import { type SplineTerm, spline, splineNodes } from "./spline";
import type { Term, TermKind, TermNodes } from "./term-kind";

/** Written out, so that the published types need nothing of the schemas' library. */
export type CurveTerm = LinearTerm | SplineTerm | GpTerm;

/** By the `kind` that is saved. */
export const TERM_KINDS = { linear, spline, surface: gaussianProcess } satisfies Record<
  CurveTerm["kind"],
  unknown
>;

type Listed = typeof TERM_KINDS;

/** An interface, so that a test can declare a further kind. */
export interface TermKinds extends Listed {}

export type FittedCurveTerm = Parameters<TermKinds[keyof TermKinds]["merge"]>[0];

export function isKnownKind(kind: unknown): boolean {
  return typeof kind === "string" && Object.hasOwn(TERM_KINDS, kind);
}

export function kindOf({ kind }: Term): TermKind<CurveTerm, FittedCurveTerm> {
  if (!isKnownKind(kind)) {
    throw new CvmaError(
      "model-edited",
      `The model has a term of the unknown kind ${quote(kind)}. Restore it from a copy, or fit again.`,
    );
  }
  return TERM_KINDS[kind as keyof Listed];
}

const TERM_NODES: { [Kind in CurveTerm["kind"]]: TermNodes<CurveTerm & { kind: Kind }> } = {
  linear: linearNodes,
  spline: splineNodes,
  surface: gaussianProcessNodes,
};

export function nodesOf(term: CurveTerm, scores: Tensor): Tensor[] {
  return (TERM_NODES[term.kind] as TermNodes<CurveTerm>)(term, scores);
}
