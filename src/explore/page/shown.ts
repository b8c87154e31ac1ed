// Which of a survey's rows and curves are drawn, so that the page stays small.

import { counted } from "../../core/wording";
import { describeNamedRow } from "../../dataset/ids";
import { evenSample } from "../../pca/pca-model";
import type { CurveSurvey, Survey } from "../types";

const MOST_CURVES = 3;
const MOST_POINTS = 1500;
const MOST_UNUSUAL_POINTS = 300;

export interface Shown {
  readonly survey: Survey;
  readonly curves: readonly CurveSurvey[];
  /** Those of the rows that are drawn as points. */
  readonly positions: readonly number[];
  isUnusual(position: number): boolean;
  /** For a tooltip. */
  nameOf(position: number): string;
  /** Names the curve too, where there are several. */
  titled(title: string, curve: CurveSurvey): string;
}

export function shownOf(survey: Survey): Shown {
  const { rows, curves, unusual } = survey;
  const positionOf = new Map(rows.map(({ row }, position) => [row, position]));
  const worstFirst = unusual.flatMap(({ row }) => positionOf.get(row) ?? []);
  const suspects = new Set(worstFirst);
  const even = evenSample(rows.length, MOST_POINTS);
  return {
    survey,
    curves: curves.slice(0, MOST_CURVES),
    positions: [...new Set([...even, ...worstFirst.slice(0, MOST_UNUSUAL_POINTS)])],
    isUnusual: (position) => suspects.has(position),
    nameOf: (position) => describeNamedRow(rows[position]),
    titled: (title, { name }) => (curves.length > 1 && name ? `${title}: ${name}` : title),
  };
}

/** A sentence with its trailing space, or nothing if every row is drawn. */
export function describeShare(drawn: number, { survey: { rows } }: Shown): string {
  return drawn < rows.length ? `Drawn: ${drawn} of the ${counted(rows.length, "row")}. ` : "";
}
