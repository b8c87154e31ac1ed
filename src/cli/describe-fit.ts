// What `cvma fit` tells a person.

import { sum } from "../base/statistics";
import { counted, listed, percent, quote, rounded } from "../base/wording";
import { WITH_RULE } from "../data/columns";
import type { Model, OpenModel } from "../format/model";
import { openModel } from "../format/open";
import type { Table } from "../io/tables/types";
import { scalarNamesOf } from "../predictor/members";
import {
  basesOf,
  describeForm,
  describeScores,
  describeView,
  TRANSFORM_NAMES,
  type Weighed,
  weightedCandidates,
} from "../summary/describe";
import type { CandidateSummary } from "../summary/types";
import { aligned } from "./output";

const MOST_SHOWN = 12;

export function describeWeights(weighed: Weighed): string {
  const weighted = weightedCandidates(weighed);
  const hasViews = weighed.bases.length > 1;
  const hasScalars = weighted.some(({ scalars }) => scalars.length > 0);
  const rowOf = (candidate: CandidateSummary): string[] => [
    candidate.weight < 0.0005 ? "<0.001" : candidate.weight.toFixed(3),
    rounded(candidate.cvRmse),
    candidate.edf.toFixed(1),
    describeScores(candidate, weighed),
    describeForm(candidate),
    hasScalars ? listed(candidate.scalars, 5) || "none" : "",
    hasViews
      ? listed(
          basesOf(candidate, weighed).map((basis) => describeView(basis, weighed)),
          2,
        )
      : "",
  ];
  const header = [
    "weight",
    "CV RMSE",
    "edf",
    "scores",
    "form",
    hasScalars ? "scalars" : "",
    hasViews ? "view" : "",
  ];
  const lines = [aligned([header, ...weighted.slice(0, MOST_SHOWN).map(rowOf)], "rrr")];
  const rest = weighted.slice(MOST_SHOWN);
  if (rest.length > 0) {
    const share = rest.reduce((sum, { weight }) => sum + weight, 0);
    lines.push(`  and ${rest.length} more, with ${share.toFixed(3)} in all (--json lists them)`);
  }
  return lines.join("\n");
}

function describeLeftOut({ summary, predictor, layout }: OpenModel, table: Table): string[] {
  const { response, options } = summary;
  const scalars = options.scalars ?? [];
  const withoutRule = (name: string): string => name.replace(WITH_RULE, "$1");
  const { id = [], curves = [], time = "" } = layout;
  const named = new Set(
    [response, ...scalars, options.group ?? "", ...id, ...curves, time].map(withoutRule),
  );
  const unused = [...new Set(Object.keys(table.columns).map(withoutRule))].filter(
    (name) => !named.has(name),
  );
  const weighted = new Set(scalarNamesOf(predictor));
  const unweighted = scalars.filter((name) => !weighted.has(name));
  const dropped = table.rows - summary.rows;

  const lines: string[] = [];
  if (dropped > 0)
    lines.push(`Left out: ${counted(dropped, "row")} with no ${response} or no curve.`);
  if (unweighted.length > 0) lines.push(`Scalars that got no weight: ${listed(unweighted)}.`);
  if (unused.length > 0) {
    lines.push(`Columns not used: ${listed(unused)} (--scalars adds them).`);
  }
  return lines;
}

function describeCurves({ predictor, summary }: Model): string[] {
  return predictor.curves.slice(0, MOST_SHOWN).map(({ name, kind, grid }, index) => {
    const span = `from ${grid[0]} to ${grid.at(-1)}`;
    const extent = kind === "sparse" ? `is sparse, ${span}` : `has ${grid.length} points ${span}`;
    const start = `The curve${name ? ` ${quote(name)}` : ""} ${extent}.`;
    const hasOneBasis = summary.bases.length === predictor.curves.length;
    if (!hasOneBasis) return start;
    const { explained } = summary.bases[index];
    return `${start} Kept ${counted(explained.length, "principal component")}, with ${percent(sum(explained))} of its variance.`;
  });
}

function describeTrust({ summary: { outliers }, uncertainty: { scale } }: Model): string[] {
  const lines: string[] = [];
  if (scale) {
    const cause = scale.scalar ?? "the prediction";
    lines.push(
      `Errors vary with ${cause}: --widths varying makes intervals ${Math.round(100 * (1 - scale.width))}% narrower on average.`,
    );
  }
  if (outliers.length > 0) {
    const rows = outliers
      .slice(0, 5)
      .map(({ row, id, reason }) => [`row ${row}`, id ?? "", reason]);
    lines.push(
      `Possible outliers, all kept (${outliers.length > 5 ? `the worst 5 of ${outliers.length}` : outliers.length}):`,
      aligned(rows, "lll"),
    );
  }
  return lines;
}

export function describeFit(model: Model, table: Table): string {
  const { summary } = model;
  const { candidates, options } = summary;
  const weighted = weightedCandidates(summary).length;
  return [
    `Fitted ${summary.response} on ${counted(summary.rows, "row")}${options.transform ? `, by way of its ${TRANSFORM_NAMES[options.transform]}` : ""}.`,
    ...describeCurves(model),
    "",
    `${weighted} of ${counted(candidates.length, "candidate")} got weight (${options.weighting}):`,
    describeWeights(summary),
    "",
    summary.description,
    "",
    `Cross-validated RMSE: ${rounded(summary.error.rmse)}`,
    `  by ${summary.error.method}`,
    ...describeTrust(model),
    ...describeLeftOut(openModel(model), table),
  ].join("\n");
}
