import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useApp } from "../controls/context";
import { Check } from "../controls/form";
import { JobError, JobStatus } from "../controls/job-status";
import { LibraryHtml } from "../controls/messages";
import { download, downloadModels } from "../files/download";
import { HeldOutFigure } from "../plots/held-out-figure";
import type { Models } from "../state/state";
import { Comparison } from "./comparison";
import { ExcludedSamples } from "./excluded-samples";
import { OutdatedNotice, ShownModel } from "./model-notices";
import { Step } from "./step";

export function ReportStep({
  models: { list, origin, table },
}: {
  readonly models: Models;
}): VNode {
  const { state, store } = useApp();
  const [isSlim, setIsSlim] = useState(false);
  const model = list[state.shown];
  const report = state.jobs.report?.result;

  async function saveReport(): Promise<void> {
    const { report: job } = (await store.settled(["report"])).jobs;
    if (job?.result) download(job.inputs[0].summary.response, "html", job.result.page);
  }
  return (
    <Step id="result" mark="3" title="Report">
      <p class="origin">{origin}</p>
      <ShownModel label="Show the model of" />
      {table && (
        <details id="held-out" open>
          <summary>Exclude samples, and fit again</summary>
          {report?.points && (
            <HeldOutFigure key={state.shown} model={model} table={table} points={report.points} />
          )}
          <ExcludedSamples />
        </details>
      )}
      <OutdatedNotice />
      <div class="actions">
        <button type="button" class="primary" onClick={() => downloadModels([model], isSlim)}>
          Download the model
        </button>
        {list.length > 1 && (
          <button type="button" onClick={() => downloadModels(list, isSlim)}>
            Download all {list.length} models
          </button>
        )}
        <button type="button" onClick={saveReport}>
          Download the report
        </button>
        <Check
          label="Leave the training rows' ids and values out of the model"
          isChecked={isSlim}
          onChange={setIsSlim}
        />
        <a href="#predict">Go on to predict</a>
      </div>
      {table && <Comparison />}
      <JobStatus name="report" running="Drawing the report…" />
      <JobError name="report" />
      <div id="report">{report && <LibraryHtml html={report.body} />}</div>
    </Step>
  );
}
