import type { Kernels } from "../../bindings/kernels";
import { matrixFromRows } from "../../bindings/matrix";
import type { FittedTerm, NamedScore } from "../averaging/learner";
import type { View } from "../curves/views";
import type { CurveTerm, ModelView } from "../predictor/types";

const LINEAR_PART = "linear part";

/** Collects the terms in one view, and keeps only the scores that they use. */
export class ViewBuilder {
  private readonly view: View;
  /** Each score by name, in terms of the view's components. */
  private readonly scores = new Map<string, Float64Array>();
  private readonly terms: CurveTerm[] = [];

  constructor(view: View) {
    this.view = view;
  }

  private place({ name, combination }: NamedScore): number {
    this.scores.set(name, combination);
    return [...this.scores.keys()].indexOf(name);
  }

  /** All that is linear in the curve adds up to one score. */
  private addLinear({ view, coefficients }: FittedTerm & { kind: "linear" }): void {
    const earlier = this.scores.get(LINEAR_PART);
    const combination = coefficients.map((value, k) => value + (earlier?.[k] ?? 0));
    const score = this.place({ name: LINEAR_PART, combination });
    if (!earlier) this.terms.push({ kind: "linear", view, score });
  }

  private addSpline(term: FittedTerm & { kind: "spline" }): void {
    const { coefficients } = term;
    const score = this.place(term.score);
    const twin = this.terms
      .filter((other) => other.kind === "spline")
      .find((other) => other.score === score && other.coefficients.length === coefficients.length);
    if (twin) twin.coefficients = twin.coefficients.map((value, k) => value + coefficients[k]);
    else this.terms.push({ ...term, score });
  }

  add(term: FittedTerm & { view: number }): void {
    if (term.kind === "linear") this.addLinear(term);
    else if (term.kind === "spline") this.addSpline(term);
    else if (term.kind === "surface") {
      this.terms.push({ ...term, scores: term.scores.map((score) => this.place(score)) });
    }
  }

  /** `view` is its place among the views that the predictor keeps. */
  termsAs(view: number): CurveTerm[] {
    return this.terms.map((term) => ({ ...term, view }));
  }

  finish(kernels: Kernels): ModelView {
    const { curve, steps, mean, directions } = this.view;
    const combinations = matrixFromRows([...this.scores.values()], directions.rows);
    return {
      curve,
      steps: [...steps],
      mean,
      names: [...this.scores.keys()],
      directions: kernels.combineRows(combinations, directions),
    };
  }
}
