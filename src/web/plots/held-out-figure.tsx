// A model's training rows, each as it was predicted while it was held out.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { counted, rounded } from "../../core/wording";
import type { Colouring } from "../../explore/types";
import type { Table } from "../../io/tables/types";
import type { AnyModel } from "../../model/format/model";
import type { RowPoints } from "../work/models";
import { ColourKey } from "./colour-key";
import { Plot } from "./plot";
import { samplesOf } from "./samples";

interface Props {
  readonly model: AnyModel;
  readonly table: Table;
  readonly points: RowPoints;
}

export function HeldOutFigure({ model: { predictor, summary }, table, points }: Props): VNode {
  const { classes, response } = predictor;
  const { traces, colouring } = useMemo(() => {
    const { rows, ids, measured, heldOut, x, y } = points;
    const colouring: Colouring | undefined = classes && {
      kind: "levels",
      name: response,
      levels: classes,
      values: Int32Array.from(measured),
    };
    const describe = (i: number): string =>
      classes
        ? `predicted as ${classes[heldOut[i]]}`
        : `measured ${rounded(measured[i])}, predicted ${rounded(heldOut[i])}`;
    const named = rows.map((row, i) => ({ row, id: ids?.[i] }));
    const traces = samplesOf(named, colouring).map((sample, i) => ({
      ...sample,
      label: `${sample.label}, ${describe(i)}`,
      x: [x[i]],
      y: [y[i]],
    }));
    return { traces, colouring };
  }, [points, classes, response]);
  const axes = classes
    ? { x: "first discriminant score", y: "second score" }
    : { x: `measured ${response}`, y: "predicted while held out", hasDiagonal: true };
  return (
    <>
      {colouring && <ColourKey colouring={colouring} />}
      <Plot label="The training rows" table={table} traces={traces} axes={axes}>
        Click a sample to exclude it. Exclude only what you know to be wrong: to drop a row for its
        error alone flatters the model.
        {traces.length < summary.rows &&
          ` Drawn are ${traces.length} of the ${counted(summary.rows, "row")}.`}
      </Plot>
    </>
  );
}
