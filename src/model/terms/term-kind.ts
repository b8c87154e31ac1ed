// What the predictor asks of a kind of term. docs/architecture.md has a recipe for adding one.

import type * as v from "valibot";
import type { Projection } from "../../../bindings/gp-values";
import type { Matrix } from "../../core/matrix";
import type { Tensor } from "../../onnx/tensors";

/** A function of the scores of one preprocessing. */
export interface Term {
  readonly kind: string;
  readonly view: number;
}

/** A score of a preprocessing, as a combination of its principal components. Equal names mean equal scores. */
export interface NamedScore {
  readonly name: string;
  readonly combination: Float64Array;
}

/** Adds its part to each row's sum. The sums are its own member's, and then those of later members. */
export type Contribution = (scores: Matrix, sums: readonly Float64Array[]) => void;

/**
 * The same in an ONNX graph: a column for its own member, and one for each later one that it adds to.
 * It is no member of the kind, so that a bundle which exports nothing leaves it out.
 */
export type TermNodes<Saved> = (term: Saved, scores: Tensor) => Tensor[];

/** What a saved term may refer to. */
export interface Bounds {
  /** How many scores its preprocessing has. */
  readonly scores: number;
  /** How many members it may add to: its own, and those after it. */
  readonly members: number;
}

/** The member and the preprocessing that a fitted term is merged into. */
export interface Destination<Saved> {
  readonly member: number;
  /** The member's terms so far, of this kind and in this preprocessing. */
  readonly terms: readonly Saved[];
  /** The same of the members before it. */
  readonly earlier: readonly { readonly member: number; readonly term: Saved }[];
  /** The combination that the preprocessing has under this name so far. */
  combinationOf(name: string): Float64Array | undefined;
  /** Keeps a score in the preprocessing, in place of any of the same name, and gives its index. */
  keep(score: NamedScore): number;
}

/** `Saved` is the term in a model, and `Fitted` is the same as a learner gives it. */
export interface TermKind<Saved extends Term, Fitted extends Term> {
  /** Of the saved term, with its arrays unpacked. */
  schema(): v.GenericSchema<Saved>;
  /** Whether fields that pass the schema agree with each other and with the model. */
  isConsistent(term: Saved, bounds: Bounds): boolean;
  /** The term to save, or none if it was added to one that is there. */
  merge(term: Fitted, into: Destination<Saved>): Saved | undefined;
  contribution(term: Saved, projection: Projection): Contribution;
  /** Its contribution is given curves, not scores. It applies the projection, and gives NaN for an absurd curve. */
  readonly projects?: boolean;
  /** How many rows it should be given at a time, if it has a large cost for each block. */
  leastRows?(term: Saved): number;
  /** The scores at unit variance in which it levels off, and so would hide an absurd curve. */
  boundedScores(term: Saved): readonly number[];
  /** Its scores are saved in a preprocessing apart from those of other kinds. */
  readonly hasOwnScores?: boolean;
  /** It is a smooth function of its one bounded score, which `explain` draws. */
  readonly isSmoothEffect?: boolean;
}
