// Predictions as the columns of a table.
import type { Predictions } from "../../prediction/predict";

import type { NamedColumns } from "../writing/csv";
import type { Table } from "./types";

const KEYS = ["prediction", "lower", "upper", "flag"] as const;

/** With several models, each one's columns are named after its response. */
export function predictionColumns(
  table: Table,
  id: readonly string[],
  results: readonly (readonly [string, Omit<Predictions, "warnings">])[],
  areNamed = false,
): NamedColumns {
  const nameOf = (response: string, key: string): string => {
    if (!areNamed) return key;
    return key === "prediction" ? response : `${response} ${key}`;
  };
  const columns = results.flatMap(([response, result]) =>
    KEYS.flatMap((key) => (result[key] ? [[nameOf(response, key), result[key]] as const] : [])),
  );
  const ids = id.map((name) => {
    const cells = Object.hasOwn(table.columns, name)
      ? table.columns[name]
      : new Array<string>(table.rows).fill("");
    return [columns.some(([taken]) => taken === name) ? `${name} (id)` : name, cells] as const;
  });
  return [...ids, ...columns];
}
