// PerkinElmer's older .sp and its .asc: a value to a line, and then pairs of numbers.

import { damaged } from "../../bytes/binary";
import { PERKIN_ELMER_TEXT as FORMAT } from "./names";
import { nameInPath, type Scan } from "./scans";
import { LONGEST_VALUE, numberColumns, numberOf } from "./text";
import { parseTime } from "./times";
import { gridUnitOf, valueUnitOf } from "./units";

const LINE = { name: 2, date: 3, clock: 4 };
/** Counted from the line #GR. */
const GRAPH_LINE = { gridUnit: 1, valueUnit: 2, points: 7 };

/** A comma is the separator only where nothing else is. */
function splitPair(line: string): string[] {
  const cells = line.split(/,?[\s;]+/);
  return cells.length > 1 ? cells : line.split(",");
}

export function readPerkinElmerText(lines: readonly string[]): Scan[] {
  const data = lines.findIndex((line) => line.startsWith("#DATA"));
  if (data < 0) throw damaged(FORMAT, "it has no line #DATA");
  const header = lines.slice(0, data).map((line) => line.slice(0, LONGEST_VALUE).trim());
  const graphAt = header.findIndex((line) => line.startsWith("#GR"));
  const graph = graphAt < 0 ? [] : header.slice(graphAt);

  const [grid, values] = numberColumns(FORMAT, lines.slice(data + 1), [0, 1], splitPair);
  const points = numberOf(graph[GRAPH_LINE.points]);
  if (grid.length < points) throw damaged(FORMAT, `it has ${grid.length} of its ${points} points`);
  return [
    {
      grid,
      values,
      gridUnit: gridUnitOf(graph[GRAPH_LINE.gridUnit]),
      valueUnit: valueUnitOf(graph[GRAPH_LINE.valueUnit]),
      title: nameInPath(header[LINE.name]),
      time: parseTime(`${header[LINE.date]} ${header[LINE.clock]}`, "ymd"),
    },
  ];
}
