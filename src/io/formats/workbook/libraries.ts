/// <reference path="./saxen.d.ts" />

import type { Inflate } from "fflate";
import type { Parser } from "saxen";

export interface Libraries {
  readonly Inflate: typeof Inflate;
  readonly Parser: typeof Parser;
}

/** A build that is one file would load them at its start, if they were imported at the top. */
export async function loadLibraries(): Promise<Libraries> {
  const [{ Inflate }, { Parser }] = await Promise.all([import("fflate"), import("saxen")]);
  return { Inflate, Parser };
}
