// What `cvma fit` tells a person.

import { sum } from "../core/statistics";
import { counted, describeSpan, listed, percent, quote, rounded } from "../core/wording";
import { describeNamedRow } from "../dataset/ids";
import type { Table } from "../io/tables/types";
import type { ClassScores } from "../metrics/classification";
import type { ErrorScores } from "../metrics/regression";
import type { WeighedCandidate } from "../model/describe";
import {
  basesOf,
  describeForm,
  describePreprocessing,
  describeScores,
  errorAlone,
  TRANSFORM_NAMES,
  type Weighed,
  weightedCandidates,
} from "../model/describe";
import { describeAnonymity } from "../model/describe-anonymity";
import { describeLab } from "../model/describe-lab";
import { describeCensored, describeDetection } from "../model/describe-limits";
import type { AnyModel } from "../model/format/model";
import { openModel } from "../model/format/open";
import { scalarNamesOf } from "../model/members";
import type { Outlier } from "../model/summary";
import { describeClassScores, describeConfusion } from "./describe-classes";
import { aligned } from "./output";
import { describeUnusedColumns } from "./unused-columns";

const MOST_SHOWN = 12;

export function describeWeights(weighed: Weighed): string {
  const weighted = weightedCandidates(weighed);
  const hasSteps = weighed.bases.length > 1;
  const hasScalars = weighted.some(({ scalars }) => scalars.length > 0);
  const rowOf = (candidate: WeighedCandidate): string[] => [
    candidate.weight < 0.0005 ? "<0.001" : candidate.weight.toFixed(3),
    rounded(errorAlone(candidate)),
    candidate.edf.toFixed(1),
    describeScores(candidate, weighed),
    describeForm(candidate),
    hasScalars ? listed(candidate.scalars, 5) || "none" : "",
    hasSteps
      ? listed(
          basesOf(candidate, weighed).map((basis) => describePreprocessing(basis, weighed)),
          2,
        )
      : "",
  ];
  const header = [
    "weight",
    "cvRmse" in weighted[0] ? "CV RMSE" : "CV Brier",
    "edf",
    "scores",
    "form",
    hasScalars ? "scalars" : "",
    hasSteps ? "preprocessing" : "",
  ];
  const lines = [aligned([header, ...weighted.slice(0, MOST_SHOWN).map(rowOf)], "rrr")];
  const rest = weighted.slice(MOST_SHOWN);
  if (rest.length > 0) {
    const share = rest.reduce((sum, { weight }) => sum + weight, 0);
    lines.push(`  and ${rest.length} more, with ${share.toFixed(3)} in all (--json lists them)`);
  }
  return lines.join("\n");
}

export function describeLeftOut(model: AnyModel, table: Table): string[] {
  const { summary, predictor } = openModel(model);
  const { response, options, excluded = [], setAside = [] } = summary;
  const scalars = options.scalars ?? [];
  const weighted = new Set(scalarNamesOf(predictor));
  const unweighted = scalars.filter((name) => !weighted.has(name));
  const dropped = table.rows - summary.rows - excluded.length - setAside.length;

  const lines: string[] = [];
  if (excluded.length > 0) lines.push(`Excluded: ${listed(excluded.map(describeNamedRow))}.`);
  if (dropped > 0)
    lines.push(`Left out: ${counted(dropped, "row")} with no ${response} or no usable curve.`);
  if (unweighted.length > 0) lines.push(`Scalars that got no weight: ${listed(unweighted)}.`);
  return lines;
}

function describeCurves({ predictor, summary }: AnyModel): string[] {
  return predictor.curves.slice(0, MOST_SHOWN).map(({ name, kind, grid }, index) => {
    const span = describeSpan(grid);
    const extent = kind === "sparse" ? `is sparse, ${span}` : `has ${grid.length} points ${span}`;
    const start = `The curve${name ? ` ${quote(name)}` : ""} ${extent}.`;
    const hasOneBasis = summary.bases.length === predictor.curves.length;
    if (!hasOneBasis) return start;
    const { explained } = summary.bases[index];
    return `${start} Kept ${counted(explained.length, "principal component")}, with ${percent(sum(explained))} of its variance.`;
  });
}

export function describeRows(title: string, rows: readonly Outlier[], most: number): string[] {
  if (rows.length === 0) return [];
  const count = rows.length > most ? `${most} of ${rows.length}; --json lists them` : rows.length;
  const shown = rows.slice(0, most).map((row) => [describeNamedRow(row), row.reason]);
  return [`${title} (${count}):`, aligned(shown, "ll")];
}

/** The name of the leading figure, the figures, and what follows them. */
function describeError(error: ErrorScores | ClassScores): [string, string, ...string[]] {
  if ("accuracy" in error)
    return ["accuracy", describeClassScores(error), describeConfusion(error)];
  return ["RMSE", `${rounded(error.rmse)}, R² ${error.r2?.toFixed(3) ?? "n/a"}`];
}

function describeTrust(model: AnyModel): string[] {
  const { summary, predictor, uncertainty } = model;
  const { bounds } = uncertainty;
  const { error, batch, errorWithAll, outliers, setAside = [] } = summary;
  const [name, figures, ...more] = describeError(error);
  const where = batch ? " on a new batch" : "";
  const lines = [`Cross-validated ${name}${where}: ${figures}`, `  by ${error.method}`, ...more];
  if (batch)
    lines.push(`Within the ${batch.levels} known batches: ${describeError(batch.errorWithin)[1]}`);
  if (errorWithAll)
    lines.push(`With the rows that were set aside: ${describeError(errorWithAll)[1]}`);
  const ends = [bounds?.low, bounds?.high].filter((end) => end !== undefined);
  const bounded = predictor.bounds ? "Predictions and intervals" : "Intervals";
  if (ends.length > 0) lines.push(`${bounded} stop at ${ends.join(" and ")} (--bounds sets that).`);
  return [
    ...lines,
    ...describeLab(summary),
    ...describeCensored(summary),
    ...describeDetection(model),
    ...describeRows("Set aside", setAside, MOST_SHOWN),
    ...describeRows("Possible outliers, all kept", outliers, 5),
  ];
}

export function describeScreen({ screen }: { screen?: number }): string[] {
  if (screen === undefined) return [];
  return ["--screen picks among subsets, so the candidates are subsets and not the default, auto."];
}

export function describeInputs(model: AnyModel): string[] {
  const { options } = model.summary;
  return [
    ...describeCurves(model),
    ...(options.preprocess?.length
      ? [`Preprocessed by ${options.preprocess.join(", then ")}.`]
      : []),
    ...describeScreen(options),
  ];
}

export function describeFit(model: AnyModel, table: Table): string {
  const { summary } = model;
  const { candidates, options } = summary;
  const weighted = weightedCandidates(summary).length;
  return [
    `Fitted ${summary.response} on ${counted(summary.rows, "row")}${options.transform ? `, by way of its ${TRANSFORM_NAMES[options.transform]}` : ""}.`,
    ...describeInputs(model),
    "",
    `${weighted} of ${counted(candidates.length, "candidate")} got weight (${options.weighting}):`,
    describeWeights(summary),
    "",
    summary.description,
    "",
    ...describeTrust(model),
    ...(options.anonymous ? [describeAnonymity(summary)] : []),
    ...describeLeftOut(model, table),
    ...describeUnusedColumns([model], table),
  ].join("\n");
}
