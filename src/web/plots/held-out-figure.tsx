// A model's training rows, each as it was predicted while it was held out.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { counted, rounded } from "../../core/wording";
import { matchName } from "../../dataset/columns";
import { describeNamedRow } from "../../dataset/ids";
import type { Colouring } from "../../explore/types";
import type { Table } from "../../io/tables/types";
import type { AnyModel } from "../../model/format/model";
import { useApp } from "../controls/context";
import { Select } from "../controls/form";
import { formOf } from "../state/derived";
import { set } from "../state/store";
import type { RowPoints } from "../work/models";
import { ColourKey } from "./colour-key";
import { Plot } from "./plot";
import { samplesOf } from "./samples";
import { PlottedResponse } from "./use-exclusions";

interface Props {
  readonly model: AnyModel;
  readonly table: Table;
  readonly points: RowPoints;
}

const SIDES = [
  [0, "measured"],
  [-1, "below a limit"],
  [1, "above a limit"],
] as const;

function limitColouring(name: string, sides: readonly number[]): Colouring {
  const met = SIDES.filter(([side]) => sides.includes(side));
  const values = Int32Array.from(sides, (own) => met.findIndex(([side]) => side === own));
  return { kind: "levels", name, levels: met.map(([, words]) => words), values };
}

export function HeldOutFigure({ model: { predictor, summary }, table, points }: Props): VNode {
  const { classes, response } = predictor;
  const { state, update } = useApp();
  const isAlone = state.excludesFromOne === true;
  const { responses } = formOf(state);
  const chosen = matchName(response, responses) ?? response;
  const hasChoice = responses.length > 1 && responses.includes(chosen);
  const { traces, colouring } = useMemo(() => {
    const { rows, ids, measured, sides, heldOut, x, y } = points;
    const colouring: Colouring | undefined = classes
      ? { kind: "levels", name: response, levels: classes, values: Int32Array.from(measured) }
      : sides && limitColouring(response, sides);
    const describe = (i: number): string =>
      classes
        ? `predicted as ${classes[heldOut[i]]}`
        : `${sides?.[i] ? "limit" : "measured"} ${rounded(measured[i])}, predicted ${rounded(heldOut[i])}`;
    const named = rows.map((row, i) => ({ row, id: ids?.[i] }));
    const traces = samplesOf(named, colouring).map((sample, i) => ({
      ...sample,
      label: `${classes || sides?.[i] ? sample.label : describeNamedRow(named[i])}, ${describe(i)}`,
      x: [x[i]],
      y: [y[i]],
    }));
    return { traces, colouring };
  }, [points, classes, response]);
  const axes = classes
    ? { x: "first discriminant score", y: "second score" }
    : { x: `measured ${response}`, y: "predicted while held out", hasDiagonal: true };
  return (
    <PlottedResponse.Provider value={{ response: chosen, isAlone: hasChoice && isAlone }}>
      {hasChoice && (
        <div class="fields">
          <Select
            label="A click excludes from"
            value={isAlone ? "one" : "all"}
            choices={[
              ["all", "All responses"],
              ["one", `Only ${response}`],
            ]}
            onChange={(scope) => update(set({ excludesFromOne: scope === "one" }))}
          />
        </div>
      )}
      {colouring && <ColourKey colouring={colouring} />}
      <Plot label="The training rows" table={table} traces={traces} axes={axes}>
        Click a sample to exclude it. Exclude only what you know to be wrong: to drop a row for its
        error alone flatters the model.
        {points.sides && " A value beyond a limit is drawn at that limit."}
        {traces.length < summary.rows &&
          ` Drawn are ${traces.length} of the ${counted(summary.rows, "row")}.`}
      </Plot>
    </PlottedResponse.Provider>
  );
}
