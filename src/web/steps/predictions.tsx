import type { VNode } from "preact";
import { counted } from "../../core/wording";
import { useApp } from "../controls/context";
import { Check } from "../controls/form";
import { JobStatus } from "../controls/job-status";
import { Warnings } from "../controls/messages";
import { describeLevel, readLevel } from "../inputs/level";
import { describeSource } from "../inputs/source";
import { tableIn } from "../state/derived";
import { latestOf } from "../state/jobs";
import { set } from "../state/store";
import { Findings, warningsOf } from "./findings";
import {
  DownloadPredictions,
  LevelField,
  PredictionError,
  SpecificationFields,
} from "./prediction-controls";
import { PredictionTable } from "./prediction-table";

export function Predictions(): VNode {
  const { state, update } = useApp();
  const job = state.jobs.predict;
  const predicted = latestOf(job);
  const { interval } = readLevel(state.level);
  const what = counted(predicted?.names.length ?? 0, state.average ? "sample" : "row");
  const ofLevel = interval ? `, with ${describeLevel(interval)} intervals` : "";
  return (
    <div id="predicted">
      <LevelField />
      <SpecificationFields />
      {(state.average || tableIn(state, "samples")?.layout.id) && (
        <Check
          label="Average the scans of each sample"
          isChecked={state.average}
          onChange={(average) => update(set({ average }))}
        />
      )}
      <JobStatus
        name="predict"
        running="Predicting…"
        done={`Predicted ${what} from ${describeSource(state.sources.samples)}${ofLevel}.`}
      >
        <DownloadPredictions label="Download the predictions" />
      </JobStatus>
      <PredictionError />
      {predicted && (
        <div class={job?.result ? "" : "former"}>
          <Findings predicted={predicted} />
          <Warnings messages={warningsOf(predicted)} />
          <PredictionTable predicted={predicted} />
        </div>
      )}
    </div>
  );
}
