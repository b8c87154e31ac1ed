import type { Kernels } from "../../bindings/kernels";
import type { FittedTerm, NamedScore } from "../averaging/learner";
import { matrixFromRows } from "../core/matrix";
import { joined } from "../core/statistics";
import type { CurveTerm, ModelView } from "../model/types";
import type { View } from "../pca/scores";

const LINEAR_PART = "linear part";

/** Collects the terms in one view, and keeps only the scores that they use. */
export class ViewBuilder {
  private readonly view: View;
  /** Each score by name, in terms of the view's components. */
  private readonly scores = new Map<string, Float64Array>();
  /** Those of each member. */
  private readonly terms: CurveTerm[][] = [];

  constructor(view: View) {
    this.view = view;
  }

  private place({ name, combination }: NamedScore): number {
    this.scores.set(name, combination);
    return [...this.scores.keys()].indexOf(name);
  }

  /** All of a member that is linear in the curve adds up to one score. */
  private addLinear({ view, coefficients }: FittedTerm & { kind: "linear" }, member: number): void {
    const name = member > 0 ? `${LINEAR_PART} ${member + 1}` : LINEAR_PART;
    const earlier = this.scores.get(name);
    const combination = coefficients.map((value, k) => value + (earlier?.[k] ?? 0));
    const score = this.place({ name, combination });
    if (!earlier) this.terms[member].push({ kind: "linear", view, score });
  }

  private addSpline(term: FittedTerm & { kind: "spline" }, member: number): void {
    const { view, coefficients } = term;
    const score = this.place(term.score);
    const twin = this.terms[member]
      .filter((other) => other.kind === "spline")
      .find((other) => other.score === score && other.coefficients.length === coefficients.length);
    if (twin) twin.coefficients = twin.coefficients.map((value, k) => value + coefficients[k]);
    else this.terms[member].push({ kind: "spline", view, score, coefficients });
  }

  /** A later class's surface joins the first's, if it has the very same landmarks. */
  private addSurface(given: FittedTerm & { kind: "surface" }, member: number): void {
    const { output = 0, ...term } = given;
    const first = (output > 0 ? (this.terms[member - output] ?? []) : [])
      .filter((other) => other.kind === "surface")
      .find(({ landmarks }) => landmarks === term.landmarks);
    if (first) first.coefficients = joined([first.coefficients, term.coefficients]);
    else
      this.terms[member].push({ ...term, scores: term.scores.map((score) => this.place(score)) });
  }

  add(term: FittedTerm & { view: number }, member: number): void {
    this.terms[member] ??= [];
    if (term.kind === "linear") this.addLinear(term, member);
    else if (term.kind === "spline") this.addSpline(term, member);
    else if (term.kind === "surface") this.addSurface(term, member);
  }

  /** `view` is its place among the views that the predictor keeps. */
  termsAs(view: number, member: number): CurveTerm[] {
    return (this.terms[member] ?? []).map((term) => ({ ...term, view }));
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
