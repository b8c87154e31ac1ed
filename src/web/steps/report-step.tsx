import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useApp } from "../controls/context";
import { DownloadButton } from "../controls/download-button";
import { Check } from "../controls/form";
import { JobError, JobStatus } from "../controls/job-status";
import { LibraryHtml } from "../controls/messages";
import { download, downloadModels, stemFor } from "../files/download";
import { HeldOutFigure } from "../plots/held-out-figure";
import { latestOf } from "../state/jobs";
import type { Models } from "../state/state";
import { Comparison } from "./comparison";
import { ExcludedSamples } from "./excluded-samples";
import { ModelExports } from "./model-exports";
import { OutdatedNotice, ShownModel } from "./model-notices";
import { Step } from "./step";

export function ReportStep({
  models: { list, origin, table },
}: {
  readonly models: Models;
}): VNode {
  const { state } = useApp();
  const [isSlim, setIsSlim] = useState(false);
  const model = list[state.shown];
  const report = latestOf(state.jobs.report);
  return (
    <Step id="result" mark="3" title="Report">
      <p class="origin">{origin}</p>
      <ShownModel label="Show the model of" />
      <div class="actions">
        <button type="button" class="primary" onClick={() => downloadModels([model], isSlim)}>
          Download the model
        </button>
        {list.length > 1 && (
          <button type="button" onClick={() => downloadModels(list, isSlim)}>
            Download all {list.length} models
          </button>
        )}
        <DownloadButton
          label="Download the report"
          job="report"
          save={({ page }, { models, shown }) =>
            download(stemFor(models?.list[shown] ?? model), "html", page)
          }
        />
        <Check
          label="Leave the training rows' ids and values out of the model"
          isChecked={isSlim}
          onChange={setIsSlim}
        />
        <a href="#predict">Go on to predict</a>
      </div>
      <ModelExports model={model} />
      {/* The plot comes late, and must not push a download from under the pointer. */}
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
      {table && <Comparison />}
      <JobStatus name="report" running="Drawing the report…" />
      <JobError name="report" />
      <div id="report">{report && <LibraryHtml html={report.body} />}</div>
    </Step>
  );
}
