// A model frame as data. Its formula gave each column its role, so only the grids are left to read.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../../core/statistics";
import { listed, quote } from "../../core/wording";
import { type Column, type Data, type DenseCurve, invalidData } from "../../dataset/data";
import { seriesOf, withNegatives } from "../../io/sheets/header-series";
import { cutOf, keptBy } from "../../io/sheets/repeats";

interface SentCurve {
  readonly name: string;
  /** The matrix's column names, or else its positions. */
  readonly grid: readonly string[] | readonly number[];
  /** It holds the values as doubles, row after row. */
  readonly file: string;
}

export interface Frame {
  readonly columns: Readonly<Record<string, Column>>;
  readonly curves: readonly SentCurve[];
}

/** Column names are read as a table's headers are. */
function positionsOf({ name, grid }: SentCurve): readonly number[] {
  if (grid.every((point) => typeof point === "number")) return grid;
  const headers = grid.map(String);
  const [series] = seriesOf(headers);
  if (series?.places.length === headers.length) return withNegatives(series, headers).positions;
  const odd = headers.filter((_, place) => !series?.places.includes(place));
  throw invalidData(
    `The column names of ${quote(name)} are no grid, because of ${listed(odd.map(quote), 3)}. Name each column by its position, as in "900" or "900 nm", or remove the names with unname(). Give scalars as terms of their own.`,
  );
}

function curveOf(sent: SentCurve, folder: string, grids: readonly number[][]): DenseCurve {
  const positions = positionsOf(sent);
  const all = new Float64Array(new Uint8Array(readFileSync(join(folder, sent.file))).buffer);
  const cut = cutOf(positions, { grids, asFormat1: false });
  const kept = new Set(keptBy(cut, range(positions.length)));
  const values = cut ? all.filter((_, at) => kept.has(at % positions.length)) : all;
  return { name: sent.name, grid: keptBy(cut, positions), values };
}

/** `grids` are those of the model that is to predict it. */
export function dataOf({ columns, curves }: Frame, folder: string, grids: number[][] = []): Data {
  return { columns, curves: curves.map((sent) => curveOf(sent, folder, grids)) };
}
