// Which array holds the curves.

import { option, say } from "../../../../core/remedies";
import { choicesOf, invalidTable } from "../../../errors";
import { isAxisName } from "../positions";
import { isInOrder, isNamedLikeGrid } from "./choose-grid";
import {
  isNarrow,
  isVector,
  listArrays,
  type Matrix,
  type NamedArray,
  ownName,
  refusal,
} from "./named-array";

function matricesIn(arrays: readonly NamedArray[]): Matrix[] {
  return arrays.filter((array) => array.kind === "numbers");
}

/** Those that are too wide for reference values, or that have a grid down their rows. */
export function likelyCurves(arrays: readonly NamedArray[]): Matrix[] {
  const all = matricesIn(arrays);
  const grids = all.filter((array) => isVector(array) && isNamedLikeGrid(array));
  const gridLengths = new Set(grids.map(({ values }) => values.length));
  return all.filter(
    (matrix) =>
      (!isVector(matrix) || matrix.dataSet) && (!isNarrow(matrix) || gridLengths.has(matrix.rows)),
  );
}

/** The best kind of candidate that the file has. Failing a matrix, a vector is one spectrum. */
function candidates(arrays: readonly NamedArray[], grid?: string): Matrix[] {
  const likely = likelyCurves(arrays);
  if (likely.length > 0) return likely;
  // The curves are then likelier in what cannot be read than in what is left.
  const hidden = arrays.find((array) => array.kind === "unreadable");
  if (hidden && arrays.length === 1) throw refusal(hidden);
  if (hidden) {
    throw invalidTable(
      say`${refusal(hidden)} Or pick another with ${option("variable")}: ${listArrays(arrays)}.`,
    );
  }
  const all = matricesIn(arrays).filter(({ name, values }) => name !== grid && values.length > 1);
  const narrow = all.filter((matrix) => !isVector(matrix));
  if (narrow.length > 0) return narrow;
  const spectra = all.filter((vector) => !isAxisName(ownName(vector)));
  const unordered = spectra.filter((vector) => !isInOrder(vector));
  return unordered.length > 0 ? unordered : spectra;
}

export function chooseMatrix(arrays: readonly NamedArray[], grid?: string): Matrix {
  const found = candidates(arrays, grid);
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    throw invalidTable(
      say`No curves are among ${listArrays(arrays)}. Name a matrix of numbers with ${option("variable")}.`,
    );
  }
  const rivals = new Set<NamedArray>(found);
  const others = arrays.filter((array) => !rivals.has(array));
  const rest = others.length > 0 ? ` The file also has ${listArrays(others)}.` : "";
  throw invalidTable(
    say`Several arrays could hold the curves: ${listArrays(found)}. Pick one with ${option("variable")}.${rest}`,
    choicesOf("variable", found),
  );
}
