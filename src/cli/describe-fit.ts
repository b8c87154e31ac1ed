// What `cvma fit` tells a person.
import { asRuns, counted, listed, percent, rounded } from "../input/wording";
import type { CandidateSummary, Model } from "../model/types";
import type { Table } from "../table/read-table";
import { aligned } from "./output";

const MOST_SHOWN = 12;

function candidateRow(candidate: CandidateSummary): string[] {
  return [
    candidate.weight < 0.0005 ? "<0.001" : candidate.weight.toFixed(3),
    listed(candidate.scalars, 5) || "none",
    asRuns(candidate.components) || "none",
    candidate.tau === null ? "straight" : "smooth",
    candidate.edf.toFixed(1),
    rounded(candidate.cvRmse),
  ];
}

export function describeWeights(candidates: readonly CandidateSummary[]): string {
  const weighted = candidates
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  const header = ["weight", "scalars", "components", "terms", "edf", "CV RMSE"];
  const lines = [aligned([header, ...weighted.slice(0, MOST_SHOWN).map(candidateRow)], "rlllrr")];
  const rest = weighted.slice(MOST_SHOWN);
  if (rest.length > 0) {
    const share = rest.reduce((sum, { weight }) => sum + weight, 0);
    lines.push(`  and ${rest.length} more, with ${share.toFixed(3)} in all (--json lists them)`);
  }
  return lines.join("\n");
}

function describeLeftOut({ summary, predictor, layout }: Model, table: Table): string[] {
  const { response, options } = summary;
  const scalars = options.scalars ?? [];
  const named = new Set([response, ...scalars, ...(layout.id ?? [])]);
  const unused = Object.keys(table.columns).filter((name) => !named.has(name));
  const weighted = new Set(predictor.scalars.map(({ name }) => name));
  const unweighted = scalars.filter((name) => !weighted.has(name));
  const dropped = table.columns[response].length - summary.rows;

  const lines: string[] = [];
  if (dropped > 0) lines.push(`Left out: ${counted(dropped, "row")} with no ${response}.`);
  if (unweighted.length > 0) lines.push(`Scalars that got no weight: ${listed(unweighted)}.`);
  if (unused.length > 0) {
    lines.push(`Columns not used: ${listed(unused)} (--scalars adds numeric ones).`);
  }
  return lines;
}

export function describeFit(model: Model, table: Table): string {
  const { summary, predictor } = model;
  const [{ grid }] = predictor.curves;
  const [{ explained }] = summary.bases;
  const { candidates, options } = summary;
  const weighted = candidates.filter(({ weight }) => weight > 0).length;
  const share = percent(explained.reduce((a, b) => a + b));
  return [
    `Fitted ${summary.response} on ${counted(summary.rows, "row")}, ` +
      `with curves of ${grid.length} points from ${grid[0]} to ${grid.at(-1)}.`,
    `Kept ${counted(explained.length, "principal component")}, with ${share} of their variance.`,
    "",
    `${weighted} of ${counted(candidates.length, "candidate")} got weight (${options.weighting}):`,
    describeWeights(candidates),
    "",
    `Cross-validated RMSE: ${rounded(summary.error.rmse)}`,
    `  by ${summary.error.method}`,
    ...describeLeftOut(model, table),
  ].join("\n");
}
