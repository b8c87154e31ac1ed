import type { CurveDistances } from "./distances";

export interface Suspect {
  readonly position: number;
  readonly reason: string;
}

interface Finding extends Suspect {
  /** In times the limit. */
  readonly excess: number;
}

function findingsIn({ t2, q, failed }: CurveDistances): Finding[] {
  const findings: Finding[] = [...failed].map(([position, fault]) => ({
    position,
    reason: `the scan ${fault}`,
    excess: Number.MAX_VALUE,
  }));
  const distances = [
    { ...t2, reason: "extreme curve" },
    { ...q, reason: "unfamiliar shape" },
  ];
  for (const { values, limit, reason } of distances) {
    values.forEach((value, position) => {
      if (value > limit) findings.push({ position, reason, excess: value / limit });
    });
  }
  return findings;
}

/** The worst first, each once with all its reasons. `names` are those of the curves. */
export function findSuspects(
  distances: readonly CurveDistances[],
  names: readonly string[],
): Suspect[] {
  const findings = distances.flatMap((ofCurve, index) => {
    const label = names.length > 1 && names[index] ? `${names[index]}: ` : "";
    return findingsIn(ofCurve).map((found) => ({ ...found, reason: label + found.reason }));
  });
  const reasons = new Map<number, string[]>();
  for (const { position, reason } of findings.sort((a, b) => b.excess - a.excess)) {
    reasons.set(position, [...(reasons.get(position) ?? []), reason]);
  }
  return [...reasons].map(([position, all]) => ({ position, reason: all.join("; ") }));
}
