// For someone who has a model, and wants only today's results.

import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Warning } from "../../core/errors";
import { rounded } from "../../core/wording";
import { useApp } from "../controls/context";
import { useDrop } from "../controls/file-inputs";
import { JobError, JobStatus } from "../controls/job-status";
import { Warnings } from "../controls/messages";
import { arrive } from "../state/arrivals";
import { latestOf } from "../state/jobs";
import type { Models } from "../state/state";
import { Findings, warningsOf } from "../steps/findings";
import {
  DownloadPredictions,
  LevelField,
  PredictionError,
  SpecificationFields,
} from "../steps/prediction-controls";
import { SourcePicker } from "../steps/source-picker";
import { ResultTable } from "./result-table";

/** One scan for each sample is no slip here, and scans that disagree have their flag. */
const UNSAID = ["nothing-averaged", "scans-disagree"];

const isOfAll = ({ rows, code }: Warning): boolean => !rows && !UNSAID.includes(code);

function ModelNames({ models: { list, origin } }: { readonly models: Models }): VNode {
  const ranges = useApp().state.jobs.ranges?.result;
  return (
    <>
      {list.map(({ summary: { response, options, quantificationLimit } }, place) => (
        <div key={response} class="model">
          <h3>{options.note?.name ?? `Model of ${response}`}</h3>
          <p>
            {options.note?.name && `Predicts ${response}. `}
            {ranges && `Calibrated range: ${ranges[place]}. `}
            {quantificationLimit && `Limit of quantification: ${rounded(quantificationLimit, 3)}.`}
          </p>
        </div>
      ))}
      <p class="origin">{origin}</p>
    </>
  );
}

function Results(): VNode {
  const { jobs, arrivals, question } = useApp().state;
  // Yesterday's results must not pass for those of files that were just refused.
  const areEarlier =
    question?.slot === "samples" || arrivals.some(({ slot }) => slot === "samples");
  const predicted = latestOf(jobs.predict);
  return (
    <div id="results">
      <PredictionError />
      {predicted && areEarlier && (
        <p class="notice">
          These results are of the earlier files, and not of those that you just gave.
        </p>
      )}
      {predicted && (
        <div class={jobs.predict?.result && !areEarlier ? "" : "former"}>
          <div class="actions">
            <DownloadPredictions label="Download the results" />
            <button type="button" disabled={!jobs.predict?.result} onClick={() => window.print()}>
              Print
            </button>
          </div>
          <Findings predicted={predicted} />
          <Warnings messages={warningsOf(predicted, isOfAll)} />
          <ResultTable predicted={predicted} />
          <Warnings messages={warningsOf(predicted, ({ code }) => code === "flagged-rows")} />
        </div>
      )}
      <JobStatus name="predict" running="Predicting…" />
      {!jobs.predict && <p class="quiet">The results will be here.</p>}
    </div>
  );
}

export function OperatorScreen(): VNode {
  const { state, update } = useApp();
  const { models } = state;
  const [, handlers] = useDrop((files) =>
    update(arrive({ slot: "samples", files, isJoin: false })),
  );
  const title = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => title.current?.focus({ preventScroll: true }), []);
  return (
    <section class="step operator" aria-labelledby="operator-title" {...handlers}>
      <div class="actions title">
        <h2 id="operator-title" tabIndex={-1} ref={title}>
          Results of new samples
        </h2>
        <a href="#top">Go to the workbench</a>
      </div>
      <div id="given">
        {models && <ModelNames models={models} />}
        <SourcePicker
          slot="samples"
          prompt={
            models
              ? "Drop the samples here, or another model."
              : "Drop your model's file here, and then the samples."
          }
        />
        <JobStatus name="load" running="Loading…" />
        <JobError name="load" />
      </div>
      {models && <Results />}
      {models && (
        <form class="settings" onSubmit={(event) => event.preventDefault()}>
          <SpecificationFields />
          <LevelField />
        </form>
      )}
    </section>
  );
}
