// Work for a worker. A job holds what it was given, so its result can never outlive its inputs.

import type { Choice } from "../../core/errors";
import type { Message } from "../../core/remedies";
import type { Progress } from "../../core/tasks";
import type { AppMethods } from "../work/worker";

/** The places that take samples. `first` and `standards` are a transfer's two instruments. */
export const SLOTS = ["training", "samples", "first", "standards", "routine"] as const;
export type Slot = (typeof SLOTS)[number];

export type JobName = Slot | Exclude<keyof AppMethods, "read">;

/** A slot's job reads its files. Every other has the name of its method. */
type MethodOf<Name extends JobName> = AppMethods[Name extends keyof AppMethods ? Name : "read"];
export type Inputs<Name extends JobName> = Parameters<MethodOf<Name>>;
export type Result<Name extends JobName> = Awaited<ReturnType<MethodOf<Name>>>;

export interface Failure extends Message {
  readonly code?: string;
  readonly choices?: readonly Choice[];
}

export interface Job<Name extends JobName = JobName> {
  /** While this is the same object, it is the same run. */
  readonly inputs: Inputs<Name>;
  readonly status: "running" | "done" | "failed" | "cancelled";
  readonly progress?: Progress;
  readonly result?: Result<Name>;
  /** The result that this run is replacing. It stays on the page, dimmed, so that nothing jumps. */
  readonly former?: Result<Name>;
  readonly failure?: Failure;
}

export type Jobs = { readonly [Name in JobName]?: Job<Name> };

export function latestOf<Name extends JobName>(job?: Job<Name>): Result<Name> | undefined {
  return job?.result ?? job?.former;
}
