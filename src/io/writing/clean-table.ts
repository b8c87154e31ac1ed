import { option, say } from "../../core/remedies";
import { invalidTable } from "../errors";
import type { TableCurve } from "../samples/types";
import { csvLine, type NamedColumns } from "./csv";

/** One row per sample. Where there are several curves, their headers carry their names. */
export function* cleanTableLines(
  columns: NamedColumns,
  all: readonly TableCurve[],
): Generator<string> {
  const curves = all.map((curve) => {
    if ("grid" in curve) return curve;
    throw invalidTable(
      say`The curve ${curve.name} is sparse, so it has no grid to make columns of. Leave out ${option("csv")}.`,
    );
  });
  const headers = curves.flatMap(({ name, grid }) =>
    grid.map((position) => (curves.length > 1 ? `${name}_${position}` : position)),
  );
  yield csvLine([...columns.map(([name]) => name), ...headers]);
  for (let row = 0; row < curves[0].values.length / curves[0].grid.length; row++) {
    const points = curves.flatMap(({ grid: { length }, values }) =>
      Array.from(values.subarray(row * length, (row + 1) * length), (value) =>
        Number.isNaN(value) ? null : value,
      ),
    );
    yield csvLine([...columns.map(([, column]) => column[row]), ...points]);
  }
}
