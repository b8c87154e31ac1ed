// The training samples, drawn.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { range } from "../../core/statistics";
import { counted } from "../../core/wording";
import { namedRows } from "../../dataset/ids";
import { colouringOf } from "../../explore/colourings";
import { curvesOf } from "../../io/tables/describe";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { Select } from "../controls/form";
import { ColourKey } from "../plots/colour-key";
import { CurveFigure } from "../plots/curve-figure";
import { extentOf } from "../plots/geometry";
import { samplesOf } from "../plots/samples";
import { useExclusions } from "../plots/use-exclusions";
import { formOf, responseColumns } from "../state/derived";
import { set } from "../state/store";
import { ScoreView } from "./score-view";

const FIRST_CURVES = 12;

export function SampleViews({ table }: { readonly table: Table }): VNode {
  const { state, update } = useApp();
  const [chosen, setChosen] = useState<string>();
  const [showsAll, setShowsAll] = useState(false);
  const names = responseColumns(table);
  const colour =
    [chosen, formOf(state).responses[0]].find(
      (name) => name === "" || names.includes(name ?? ""),
    ) ?? "";
  const colouring = useMemo(
    () => (colour ? colouringOf(table, colour, Int32Array.from(range(table.rows))) : undefined),
    [table, colour],
  );
  const [excluded] = useExclusions(table);
  const ends = useMemo(
    () => extentOf([colouring?.values.filter((_, place) => !excluded.has(place)) ?? []]),
    [colouring, excluded],
  );
  const samples = useMemo(
    () => samplesOf(namedRows(table, range(table.rows)), colouring, ends),
    [table, colouring, ...ends],
  );
  const curves = curvesOf(table);
  const drawn = showsAll ? curves : curves.slice(0, FIRST_CURVES);
  return (
    <div class={state.jobs.training?.result ? "" : "former"}>
      <div class="fields">
        <Select
          label="Colour by"
          value={colour}
          choices={[["", "Nothing"], ...names]}
          onChange={setChosen}
        />
        {colouring && <ColourKey colouring={colouring} ends={ends} />}
      </div>
      <div id="curves">
        {drawn.map((curve) => (
          <CurveFigure key={curve.name} curve={curve} table={table} samples={samples} />
        ))}
      </div>
      {drawn.length < curves.length && (
        <button type="button" class="small" onClick={() => setShowsAll(true)}>
          Draw the other {counted(curves.length - drawn.length, "curve")}
        </button>
      )}
      <p class="quiet hint">
        Point at a sample for its id, and click to exclude it from the fit. Drag to zoom. By
        keyboard, the arrows go from sample to sample, Enter excludes, + and − zoom, and Shift with
        an arrow moves.
      </p>
      <details
        id="scores"
        open={state.showsScores}
        onToggle={({ currentTarget }) => update(set({ showsScores: currentTarget.open }))}
      >
        <summary>Scores and unusual samples</summary>
        {state.showsScores && <ScoreView table={table} samples={samples} />}
      </details>
    </div>
  );
}
