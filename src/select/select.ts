import { type Kernels, kernelsFor } from "../../bindings/kernels";
import { CvmaError, rowsWarning, type Warning } from "../core/errors";
import type { Matrix } from "../core/matrix";
import { option, say } from "../core/remedies";
import { range, sum } from "../core/statistics";
import { counted } from "../core/wording";
import { findCurves } from "../dataset/curves";
import { checkData, type Data } from "../dataset/data";
import { idsOf, onlyCountRows } from "../dataset/ids";
import { findSamples } from "../samples/find-samples";
import { readCurves } from "../samples/read-curves";
import { sampleNames, samplesOf } from "../samples/samples";
import { duplex, LEAST_IN_SET } from "./duplex";
import { type Given, readGiven } from "./given";
import { furtherPicks, kennardStone, startAfter } from "./kennard-stone";
import { readSelectOptions, type SelectOptions } from "./options";
import { curveScales, pointsOf } from "./points";

const LEAST_ROWS = 2;

export interface RowSet {
  /** From 1. */
  rows: number[];
  /** One for each row: its number, if the data has no ids. */
  ids: string[];
}

/** Every row of the samples that were picked, in the order of picking. */
export interface Selection extends RowSet {
  /** Under `duplex`, all the other rows, in the data's order. */
  rest?: RowSet;
  warnings: Warning[];
}

/** The samples to pick from. */
interface Choice {
  readonly kept: Int32Array;
  /** For each kept row, the name of its sample. */
  readonly names: readonly string[];
  /** For each sample, its positions among the kept rows. */
  readonly samples: readonly (readonly number[])[];
  /** For each sample, what it counts for: its different names, and its rows that have none. */
  readonly sizes: readonly number[];
  readonly points: Matrix;
  readonly scales: readonly number[];
}

function placesOf({ kept, samples }: Choice, picks: readonly number[]): number[] {
  return picks.flatMap((sample) => samples[sample].map((position) => kept[position]));
}

function countError({ kept, sizes }: Choice, problem: string): CvmaError {
  const hint =
    sum(sizes) < kept.length
      ? say` Scans of one sample count once, unless you add ${option("group", false)}.`
      : "";
  return new CvmaError("too-few-rows", say`${problem}${hint}`);
}

/** `measured` are the samples that cannot be picked. */
function checkEnough(choice: Choice, count: number, measured: readonly number[] = []): void {
  const free = sum(choice.sizes) - sum(measured.map((sample) => choice.sizes[sample]));
  if (count <= free) return;
  const which = measured.length > 0 ? " besides the given ones" : "";
  const problem = `The count is ${count}, but the data has ${counted(free, "sample")}${which}.`;
  throw countError(choice, `${problem} Lower it, or add data.`);
}

/** The first of the picks that make up the count. */
function upTo({ sizes }: Choice, count: number, picks: readonly number[]): number[] {
  let total = 0;
  return picks.filter((sample) => {
    total += sizes[sample];
    return total - sizes[sample] < count;
  });
}

function pickFirst(kernels: Kernels, choice: Choice, count: number): number[] {
  checkEnough(choice, count);
  const picks = kennardStone(kernels, choice.points, Math.min(count, choice.samples.length));
  return upTo(choice, count, picks);
}

function pickHalf(kernels: Kernels, choice: Choice, count: number): number[] {
  const { samples, sizes, points } = choice;
  const [total, most] = [sum(sizes), samples.length - LEAST_IN_SET];
  if (Math.min(count, total - count, most) < LEAST_IN_SET) {
    throw countError(
      choice,
      `The method duplex needs at least ${LEAST_IN_SET} samples in each set, but the count is ` +
        `${count} of ${counted(most < LEAST_IN_SET ? samples.length : total, "sample")}. Change it, or add data.`,
    );
  }
  // The picks depend on how many there are to be, and samples may differ in size.
  let picks: number[] = [];
  for (let lack = count; lack > 0 && picks.length < most; ) {
    const wanted = picks.length + Math.ceil((lack * samples.length) / total);
    picks = duplex(kernels, points, Math.min(most, Math.max(LEAST_IN_SET, wanted)));
    lack = count - sum(picks.map((sample) => sizes[sample]));
  }
  return picks;
}

function pickAfter(
  kernels: Kernels,
  choice: Choice,
  count: number,
  given: Given,
  warnings: Warning[],
): number[] {
  const { kept, names, samples, points, scales } = choice;
  const namesTell = !onlyCountRows(names, kept) && !onlyCountRows(given.names, given.kept);
  const known = new Set(namesTell ? given.names.filter((name) => name !== "") : []);
  const isNamed = (sample: number): boolean => samples[sample].some((at) => known.has(names[at]));
  const givenPoints = pointsOf(given.curves, scales, samplesOf(given.names));
  const { cover, measured } = startAfter(kernels, points, givenPoints, isNamed);
  checkEnough(choice, count, measured);
  if (measured.length > 0) {
    const lead = `Passed over ${counted(measured.length, "sample")} with the name or the curve of a given one`;
    warnings.push(rowsWarning("already-given", lead, placesOf(choice, measured)));
  }
  const picks = furtherPicks(cover, Math.min(count, samples.length - measured.length));
  return upTo(choice, count, picks);
}

function replicateWarning({ kept, samples, sizes }: Choice): Warning {
  const counts =
    sum(sizes) > samples.length
      ? "counts once for each of its ids, or else of its rows"
      : "counts once";
  const message = say`The ${counted(kept.length, "row")} are of ${counted(samples.length, "sample")}. Each is judged by its mean curve, ${counts}, and is picked with all its rows. ${option("group", false)} picks single rows.`;
  return { code: "replicates", ...message };
}

function rowSet(data: Data, places: readonly number[]): RowSet {
  const rows = places.map((place) => place + 1);
  return { rows, ids: idsOf(data, places) ?? rows.map(String) };
}

/** Picks samples whose curves span the data. It needs no response. */
export function select(data: Data, options: SelectOptions): Selection {
  const { count, given, method, preprocess = [], group } = readSelectOptions(options);
  checkData(data);
  const warnings: Warning[] = [];
  const kernels = kernelsFor("wasm", warnings);
  const usable = readCurves(kernels, data, preprocess, LEAST_ROWS, warnings);
  const { kept } = usable;
  const names = sampleNames(data, kept, group);
  const samples = findSamples(kernels, data, usable, group)?.sets ?? samplesOf(names);
  const curves = usable.processed.map(({ values }) => values);
  const scales = curveScales(kernels, curves);
  const sizes = samples.map((rows) => samplesOf(rows.map((row) => names[row])).length);
  const choice = { kept, names, samples, sizes, scales, points: pointsOf(curves, scales, samples) };
  if (samples.length < kept.length) warnings.push(replicateWarning(choice));

  if (method === "duplex") {
    const places = placesOf(choice, pickHalf(kernels, choice, count));
    const picked = new Set(places);
    const others = range(findCurves(data)[0].rows).filter((place) => !picked.has(place));
    return { ...rowSet(data, places), rest: rowSet(data, others), warnings };
  }
  const measured = given === undefined ? given : readGiven(kernels, given, usable, group, warnings);
  const picks = measured
    ? pickAfter(kernels, choice, count, measured, warnings)
    : pickFirst(kernels, choice, count);
  return { ...rowSet(data, placesOf(choice, picks)), warnings };
}
