// The samples on their principal components, and those that stand out.

import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { counted, percent } from "../../core/wording";
import type { Survey } from "../../explore/types";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { Select } from "../controls/form";
import { JobError, JobStatus } from "../controls/job-status";
import { Warnings } from "../controls/messages";
import type { Sample } from "../plots/geometry";
import { Plot } from "../plots/plot";
import { UnusualSamples } from "./unusual-samples";

interface Props {
  readonly survey: Survey;
  readonly table: Table;
  /** By row of the table. */
  readonly samples: readonly Sample[];
}

function Scores({ survey: { curves, rows }, table, samples }: Props): VNode {
  const [chosen, setChosen] = useState({ curve: 0, across: 0, up: 1 });
  const { scores, explained } = curves[chosen.curve] ?? curves[0];
  const [across, up] = [chosen.across, chosen.up].map((k) => Math.min(k, scores.length - 1));
  const traces = useMemo(
    () =>
      rows.map(({ row }, i) => ({
        ...samples[row - 1],
        x: [scores[across][i]],
        y: [scores[up][i]],
      })),
    [rows, samples, scores, across, up],
  );
  const components = explained.map((share, k) => `component ${k + 1} (${percent(share)})`);
  const select = (
    key: keyof typeof chosen,
    label: string,
    value: number,
    names: readonly string[],
  ): VNode => (
    <Select
      label={label}
      value={String(value)}
      choices={names.map((name, place) => [String(place), name] as const)}
      onChange={(place) => setChosen({ ...chosen, [key]: Number(place) })}
    />
  );
  return (
    <>
      <div class="fields">
        {curves.length > 1 &&
          select(
            "curve",
            "Curve",
            chosen.curve,
            curves.map(({ name }) => name),
          )}
        {select("across", "Across", across, components)}
        {select("up", "Up", up, components)}
      </div>
      <Plot
        label="The scores"
        table={table}
        traces={traces}
        axes={{ x: components[across], y: components[up] }}
      />
    </>
  );
}

interface Drawn extends Props {
  /** The places of the rows that the survey was made without. */
  readonly leftOut: readonly number[];
}

function describe({ survey: { rows, preprocess }, leftOut }: Drawn): string {
  const without = leftOut.length > 0 ? ` without the ${leftOut.length} excluded` : "";
  const steps = preprocess.join(", then ");
  return `Of ${counted(rows.length, "row")}${without}, ${steps ? `after ${steps}` : "with no preprocessing"}.`;
}

export function ScoreView({ table, samples }: Omit<Props, "survey">): VNode {
  const job = useApp().state.jobs.survey;
  // The last scores stay, dimmed, until the next are found, and so do the choices and the focus.
  const last = useRef<Drawn | undefined>(undefined);
  if (job?.result)
    last.current = { survey: job.result, leftOut: job.inputs[2] ?? [], table, samples };
  else if (job && job.status !== "running") last.current = undefined;
  const drawn = last.current;
  return (
    <>
      <JobStatus name="survey" running="Finding the components…" done={drawn && describe(drawn)} />
      <JobError name="survey" />
      {drawn && (
        <div class={job && !job.result ? "former" : ""}>
          <Warnings messages={drawn.survey.warnings} />
          <Scores survey={drawn.survey} table={drawn.table} samples={drawn.samples} />
          <UnusualSamples
            table={drawn.table}
            unusual={drawn.survey.unusual}
            leftOut={drawn.leftOut}
          />
        </div>
      )}
    </>
  );
}
