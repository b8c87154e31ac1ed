// Predictions as the columns of a table.

import type { Columns } from "../../predict/predict";
import { scansOfSamples } from "../../predict/samples";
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
  const further = (["spread", "scans", "t2", "q"] as const).map(
    (key): [string, OutputColumn | undefined] => [key, result[key]],
  );
  return [["prediction", prediction], ...middle, ...further, ["flag", flag]];
}

/** What a column is called, from its model's response and its key, such as `lower`. */
export type Naming = (response: string, key: string) => string;

export const byKey: Naming = (_, key) => key;

export const byResponse: Naming = (response, key) =>
  key === "prediction" ? response : `${response} ${key}`;

export function predictionColumns(
  table: Table,
  id: readonly string[],
  results: readonly (readonly [string, Columns])[],
  nameOf: Naming,
): NamedColumns {
  const columns = results.flatMap(([response, result]) =>
    keyedColumns(result).flatMap(([key, column]) =>
      column ? [[nameOf(response, key), column] as const] : [],
    ),
  );
  const firstScans = results[0][1].id && scansOfSamples(table).map(({ rows }) => rows[0]);
  const ids = id.map((name) => {
    const cells = Object.hasOwn(table.columns, name)
      ? table.columns[name]
      : new Array<string>(table.rows).fill("");
    return [
      columns.some(([taken]) => taken === name) ? `${name} (id)` : name,
      firstScans?.map((row) => cells[row]) ?? cells,
    ] as const;
  });
  return [...ids, ...columns];
}
