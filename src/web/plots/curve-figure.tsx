import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../../core/wording";
import type { TableCurve } from "../../io/samples/types";
import { describeCurve, outlineCurve } from "../../io/tables/describe";
import type { Table } from "../../io/tables/types";
import { evenSample } from "../../pca/pca-model";
import type { Sample, Trace } from "./geometry";
import { Plot } from "./plot";

/** Past this many points, drawing would hold the page up, and an even sample of the rows is drawn. */
const MOST_POINTS = 700_000;
const [LEAST_ROWS, MOST_ROWS] = [200, 3000];

function traceOf(curve: TableCurve, row: number): Pick<Trace, "x" | "y"> {
  if ("times" in curve)
    return { x: curve.times[row], y: Array.from(curve.values[row], (value) => value ?? NaN) };
  const points = curve.grid.length;
  return { x: curve.grid, y: curve.values.subarray(row * points, (row + 1) * points) };
}

interface Props {
  readonly curve: TableCurve;
  readonly table: Table;
  readonly samples: readonly Sample[];
}

export function CurveFigure({ curve, table, samples }: Props): VNode {
  const outline = useMemo(() => outlineCurve(curve), [curve]);
  const traces = useMemo(() => {
    const affordable = "grid" in curve ? Math.floor(MOST_POINTS / curve.grid.length) : MOST_ROWS;
    const rows = evenSample(samples.length, Math.max(LEAST_ROWS, Math.min(MOST_ROWS, affordable)));
    return Array.from(rows, (row) => ({ ...samples[row], ...traceOf(curve, row) }));
  }, [curve, samples]);
  const { name, units, sparse } = outline;
  const axes = { x: units?.grid ?? (sparse ? "time" : ""), y: units?.values ?? name };
  return (
    <Plot
      label={name ? `The curves of ${name}` : "The curves"}
      table={table}
      traces={traces}
      axes={axes}
    >
      {describeCurve(outline)}
      {traces.length < samples.length &&
        ` Drawn are ${traces.length} of the ${counted(samples.length, "row")}. The scores are found from all that are not excluded.`}
    </Plot>
  );
}
