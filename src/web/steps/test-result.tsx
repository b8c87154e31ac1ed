// How the model does on new samples that have reference values.

import type { VNode } from "preact";
import { useApp } from "../controls/context";
import { JobError, JobStatus } from "../controls/job-status";
import { LibraryHtml } from "../controls/messages";
import { download } from "../files/download";
import { LABELS } from "../inputs/fields";
import { describeSource } from "../inputs/source";
import { shownModel } from "../state/derived";
import { ShownModel } from "./model-notices";

export function TestResult(): VNode | null {
  const { state } = useApp();
  const response = shownModel(state)?.summary.response;
  if (!state.jobs.samples?.result || response === undefined) return null;
  const result = state.jobs.test?.result;
  return (
    <div id="test">
      <h3>Test on reference values</h3>
      <ShownModel label="Test the model of" />
      {!state.jobs.test && (
        <p class="quiet">
          These samples have no values of {response}. To test the model, add the lab's under “
          {LABELS.join}”.
        </p>
      )}
      <JobStatus
        name="test"
        running="Testing…"
        done={`Tested the model of ${response} on ${describeSource(state.sources.samples)}.`}
      />
      <JobError name="test" />
      {result && (
        <>
          <div class="actions">
            <button
              type="button"
              onClick={() => download(`${response}-tested`, "html", result.page)}
            >
              Download the report with this test
            </button>
            <button
              type="button"
              onClick={() => download(`${response}-residuals`, "csv", result.residuals)}
            >
              Download the residuals
            </button>
          </div>
          <LibraryHtml html={result.body} />
        </>
      )}
    </div>
  );
}
