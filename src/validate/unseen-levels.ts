import type { Warning } from "../core/errors";
import { quote } from "../core/wording";
import { findColumn, levelOf } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import type { Column, Data } from "../dataset/data";
import type { Scalar } from "../dataset/scalars";

/** An outer fold may hold all the rows of a level. They count as having none, and get the average effect. */
export function withoutUnseenLevels(
  data: Data,
  scalars: readonly Scalar[],
  scored: Int32Array,
  warnings: Warning[],
): Data {
  const columns: Record<string, Column> = { ...data.columns };
  for (const { name, levels } of scalars) {
    if (!levels) continue;
    const column = findColumn(data, name, findCurves(data)[0].rows);
    const unseen = scored.filter((row) => ![...levels, null].includes(levelOf(column, name, row)));
    if (unseen.length === 0) continue;
    const cells = Array.from(column);
    for (const row of unseen) cells[row] = null;
    columns[name] = cells;
    warnings.push({
      code: "unseen-level",
      message: `An outer fold holds all the rows of a level of ${quote(name)}. They were predicted as if it were missing.`,
    });
  }
  return { ...data, columns };
}
