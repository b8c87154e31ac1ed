// Predictions as the columns of a table.

import type { Columns } from "../../prediction/predict";
import type { NamedColumns, OutputColumn } from "../writing/csv";
import type { Table } from "./types";

function keyedColumns(result: Columns): [string, OutputColumn | undefined][] {
  const { prediction, flag } = result;
  const middle: [string, OutputColumn | undefined][] =
    "probability" in result
      ? [
          ...Object.entries(result.probability).map(([name, values]): [string, OutputColumn] => [
            `p_${name}`,
            values,
          ]),
          ["set", result.set],
        ]
      : [
          ["lower", result.lower],
          ["upper", result.upper],
        ];
  return [["prediction", prediction], ...middle, ["flag", flag]];
}

/** With several models, each one's columns are named after its response. */
export function predictionColumns(
  table: Table,
  id: readonly string[],
  results: readonly (readonly [string, Columns])[],
  areNamed = false,
): NamedColumns {
  const nameOf = (response: string, key: string): string => {
    if (!areNamed) return key;
    return key === "prediction" ? response : `${response} ${key}`;
  };
  const columns = results.flatMap(([response, result]) =>
    keyedColumns(result).flatMap(([key, column]) =>
      column ? [[nameOf(response, key), column] as const] : [],
    ),
  );
  const ids = id.map((name) => {
    const cells = Object.hasOwn(table.columns, name)
      ? table.columns[name]
      : new Array<string>(table.rows).fill("");
    return [columns.some(([taken]) => taken === name) ? `${name} (id)` : name, cells] as const;
  });
  return [...ids, ...columns];
}
