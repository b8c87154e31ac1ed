// The samples on their principal components, and those that stand out.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { counted, percent } from "../../core/wording";
import { describeNamedRow } from "../../dataset/ids";
import type { Survey } from "../../explore/types";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { Check, Select } from "../controls/form";
import { JobError, JobStatus } from "../controls/job-status";
import { Warnings } from "../controls/messages";
import type { Sample } from "../plots/geometry";
import { Plot } from "../plots/plot";
import { useExclusions } from "../plots/use-exclusions";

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
        key={`${chosen.curve} ${across} ${up}`}
        label="The scores"
        table={table}
        traces={traces}
        axes={{ x: components[across], y: components[up] }}
      />
    </>
  );
}

function UnusualSamples({ survey: { unusual }, table }: Omit<Props, "samples">): VNode {
  const [excluded, toggle] = useExclusions(table);
  if (unusual.length === 0) return <p>No sample is unusual.</p>;
  return (
    <fieldset>
      <legend>{counted(unusual.length, "unusual row")}. Tick one to exclude it.</legend>
      <div class="checks stacked">
        {unusual.map((found) => (
          <Check
            key={found.row}
            label={`${describeNamedRow(found)}: ${found.reason}`}
            isChecked={excluded.has(found.row - 1)}
            onChange={() => toggle(found.row - 1)}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function ScoreView({ table, samples }: Omit<Props, "survey">): VNode {
  const survey = useApp().state.jobs.survey?.result;
  const steps = survey?.preprocess.join(", then ");
  return (
    <>
      <JobStatus
        name="survey"
        running="Finding the components…"
        done={`Of ${counted(survey?.rows.length ?? 0, "row")}, ${steps ? `after ${steps}` : "with no preprocessing"}.`}
      />
      <JobError name="survey" />
      {survey && (
        <>
          <Warnings messages={survey.warnings} />
          <Scores survey={survey} table={table} samples={samples} />
          <UnusualSamples survey={survey} table={table} />
        </>
      )}
    </>
  );
}
