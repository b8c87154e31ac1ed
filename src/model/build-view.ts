import type { Kernels } from "../../bindings/kernels";
import { asRow, matrixFromRows, rowOf, toRows } from "../../bindings/matrix";
import type { Term } from "../additive/terms";
import type { Plan } from "../averaging/plan";
import { counted } from "../base/wording";
import type { View } from "../curves/views";
import type { SavedTerm, SavedView } from "./types";

const LINEAR_PART = "linear part";

/** Collects a view's terms, and keeps only the scores that they use. */
export class ViewBuilder {
  private readonly kernels: Kernels;
  private readonly plan: Plan;
  private readonly view: View;
  /** Each score by name, in terms of the view's components. */
  private readonly scores = new Map<string, Float64Array>();
  private readonly terms: SavedTerm[] = [];

  constructor(kernels: Kernels, plan: Plan, view: View) {
    this.kernels = kernels;
    this.plan = plan;
    this.view = view;
  }

  private combination(basis: number, score: number): Float64Array {
    const { rotation } = this.plan.scores[basis];
    if (rotation) return rowOf(rotation, score);
    return new Float64Array(this.view.scores.columns).fill(1, score, score + 1);
  }

  private place(name: string, combination: Float64Array): number {
    this.scores.set(name, combination);
    return [...this.scores.keys()].indexOf(name);
  }

  private placeScore(basis: number, score: number): number {
    const { kind, count } = this.plan.bases[basis];
    const own = `${kind === "pca" ? "component" : "PLS score"} ${score + 1}`;
    const name =
      score < count ? own : `the prediction from ${counted(score - count + 1, "PLS score")}`;
    return this.place(name, this.combination(basis, score));
  }

  /** All that is linear in the curve adds up to one score. */
  private addLinear(term: Term & { kind: "linear" }, coefficients: Float64Array): void {
    let total = this.scores.get(LINEAR_PART);
    if (!total) {
      total = new Float64Array(this.view.scores.columns);
      this.terms.push({ kind: "linear", score: this.place(LINEAR_PART, total) });
    }
    for (const [k, score] of term.scores.entries()) {
      const own = this.combination(term.basis, score);
      for (let j = 0; j < total.length; j++) total[j] += coefficients[k] * term.factors[k] * own[j];
    }
  }

  private addSpline(term: Term & { kind: "spline" }, own: Float64Array): void {
    const coefficients = Array.from(this.kernels.combineRows(asRow(own), term.transform).values);
    const score = this.placeScore(term.basis, term.score);
    const twin = this.terms
      .filter((other) => other.kind === "spline")
      .find((other) => other.score === score && other.coefficients.length === coefficients.length);
    if (twin) twin.coefficients = twin.coefficients.map((value, k) => value + coefficients[k]);
    else this.terms.push({ kind: "spline", score, coefficients });
  }

  add(term: Exclude<Term, { kind: "scalar" }>, coefficients: Float64Array): void {
    if (term.kind === "linear") {
      this.addLinear(term, coefficients);
    } else if (term.kind === "spline") {
      this.addSpline(term, coefficients);
    } else {
      this.terms.push({
        kind: "kernel",
        scores: term.scores.map((score) => this.placeScore(term.basis, score)),
        factors: [...term.factors],
        landmarks: toRows(term.landmarks),
        coefficients: Array.from(this.kernels.gaussianWeights(term.landmarks, coefficients)),
      });
    }
  }

  finish(): SavedView {
    const { curve, steps, mean, directions } = this.view;
    const combinations = matrixFromRows([...this.scores.values()], directions.rows);
    return {
      curve,
      steps: [...steps],
      mean: Array.from(mean),
      names: [...this.scores.keys()],
      directions: toRows(this.kernels.combineRows(combinations, directions)),
      terms: this.terms,
    };
  }
}
