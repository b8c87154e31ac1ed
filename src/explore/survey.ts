// What can be said of data before any fit. `explore` draws it.

import { type Kernels, kernelsFor } from "../../bindings/kernels";
import { checkOptions, oneOrMore, text } from "../core/checks";
import type { Warning } from "../core/errors";
import { columnOf, rowOf } from "../core/matrix";
import { type CurveSource, copyRows, findCurves, observedIn } from "../dataset/curves";
import { checkData, type Data } from "../dataset/data";
import { namedRows } from "../dataset/ids";
import { LEAST_ROWS } from "../dataset/rows";
import { evenSample } from "../pca/pca-model";
import { decompose, type Processed } from "../pca/scores";
import { stepList } from "../preprocess/steps";
import { findSamples, type Samples } from "../samples/find-samples";
import { readCurves } from "../samples/read-curves";
import { grouping } from "../samples/samples";
import { colouringsOf } from "./colourings";
import { distancesOf, type JudgedCurve } from "./distances";
import { surveyReplicates } from "./replicates";
import type { CurveSurvey, Survey, SurveyOptions, Trace } from "./types";
import { findSuspects, type Suspect } from "./unusual";

const COMPONENTS = 6;
const MOST_TRACES = 60;
const MOST_UNUSUAL_TRACES = 15;
/** Held out with its group, a row needs this many groups to be judged against the others. */
const LEAST_GROUPS = 10;

type Settings = Omit<SurveyOptions, "colour"> & { colour?: string[] };

function groupsOf(samples: Samples | undefined, rows: number): Int32Array | undefined {
  if (!samples || samples.sets.length < LEAST_GROUPS) return undefined;
  const groups = new Int32Array(rows);
  samples.sets.forEach((set, sample) => {
    for (const row of set) groups[row] = sample;
  });
  return groups;
}

/** Every point counts alike, as it does in T² and Q. */
function componentsOf(
  kernels: Kernels,
  curve: Processed,
): Pick<CurveSurvey, "explained" | "scores"> {
  const weights = new Float64Array(curve.grid.length).fill(1);
  const view = decompose(kernels, curve, { count: COMPONENTS, weights });
  return {
    explained: Array.from(view.explained),
    scores: Array.from(view.eigenvalues, (variance, k) =>
      columnOf(view.scores, k).map((score) => score * Math.sqrt(variance)),
    ),
  };
}

function rawPoints(source: CurveSource, place: number): Pick<Trace, "x" | "y"> {
  if (source.kind === "dense") return { x: source.grid, y: copyRows(source, [place]).values };
  const { times, values } = observedIn(source, place);
  return { x: times, y: values };
}

function tracesOf(
  { source, processed: { grid, values } }: JudgedCurve,
  kept: Int32Array,
  suspects: readonly Suspect[],
): Pick<CurveSurvey, "raw" | "processed"> {
  const worst = suspects.slice(0, MOST_UNUSUAL_TRACES).map(({ position }) => position);
  const shown = [...new Set([...evenSample(kept.length, MOST_TRACES), ...worst])];
  return {
    raw: shown.map((position) => ({ position, ...rawPoints(source, kept[position]) })),
    processed: shown.map((position) => ({ position, x: grid, y: rowOf(values, position).slice() })),
  };
}

/** `excluded` are the places of rows that take no part in it. The others keep their numbers. */
export function survey(
  data: Data,
  options: SurveyOptions = {},
  excluded: readonly number[] = [],
): Survey {
  const checks = { preprocess: stepList, colour: oneOrMore(text), group: grouping };
  const { preprocess = [], colour, group } = checkOptions<Settings>(options, checks);
  checkData(data);
  const warnings: Warning[] = [];
  const kernels = kernelsFor("wasm", warnings);
  const usable = readCurves(kernels, data, preprocess, LEAST_ROWS, warnings, excluded);
  const { kept, whole, processed } = usable;
  const colourings = colouringsOf(data, kept, colour);
  const samples = findSamples(kernels, data, usable, group);

  const groups = groupsOf(samples, kept.length);
  const judged = findCurves(data).map((source, index) => ({
    source,
    whole: whole[index],
    processed: processed[index],
  }));
  const distances = judged.map((curve) => distancesOf(kernels, curve, kept, groups));
  const names = whole.map(({ name }) => name);
  const suspects = findSuspects(distances, names);

  const rows = namedRows(data, Array.from(kept));
  const curves = judged.map((curve, index) => ({
    name: curve.whole.name,
    kind: curve.whole.kind,
    units: curve.whole.units,
    grid: curve.processed.grid,
    ...tracesOf(curve, kept, suspects),
    ...componentsOf(kernels, curve.processed),
    t2: distances[index].t2,
    q: distances[index].q,
  }));
  return {
    rows,
    preprocess,
    curves,
    colourings,
    unusual: suspects.map(({ position, reason }) => ({ ...rows[position], reason })),
    replicates: samples && surveyReplicates(kernels, usable, samples),
    warnings,
  };
}
