import type { CurveSurvey, ReplicateSurvey, Survey } from "./types";

/** A survey without what only its pictures need. */
export interface Findings extends Pick<Survey, "unusual" | "warnings"> {
  readonly rows: number;
  readonly curves: readonly Pick<CurveSurvey, "name" | "explained">[];
  readonly replicates: Omit<ReplicateSurvey, "profiles"> | null;
}

export function findingsOf({ rows, curves, unusual, replicates, warnings }: Survey): Findings {
  const outline = ({ profiles: _, ...rest }: ReplicateSurvey): Findings["replicates"] => rest;
  return {
    rows: rows.length,
    curves: curves.map(({ name, explained }) => ({ name, explained })),
    unusual,
    replicates: replicates ? outline(replicates) : null,
    warnings,
  };
}
