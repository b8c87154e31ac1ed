import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useApp } from "../controls/context";
import { Check } from "../controls/form";
import { JobError, JobStatus } from "../controls/job-status";
import { LABELS } from "../inputs/fields";
import { shownComparison } from "../state/derived";
import { askComparison } from "../state/models";

export function Comparison(): VNode {
  const { state, update } = useApp();
  const [isForward, setIsForward] = useState(false);
  const asked = state.askedComparison?.place ?? state.shown;
  const response = state.models?.list[asked].summary.response;
  const isOfOther = asked !== state.shown;
  const isRunning = state.jobs.compare?.status === "running";
  const result = shownComparison(state);
  return (
    <details id="comparison">
      <summary>{LABELS.compare}</summary>
      <p class="quiet">
        Both methods are fitted afresh on parts of this model's training data, with its options, and
        scored on the rows that they did not see. It takes about ten times as long as the fit.
      </p>
      <Check
        label="The rows are in time order: predict later rows from earlier ones"
        isChecked={isForward}
        onChange={setIsForward}
      />
      <JobStatus
        name="compare"
        running={isOfOther ? `Comparing the model of ${response}…` : "Comparing…"}
        failed={`The model of ${response} could not be compared.`}
        offersRetry={false}
      >
        <button
          type="button"
          disabled={isOfOther && isRunning}
          onClick={() => update(askComparison(isForward ? "forward" : "folds"))}
        >
          Compare
        </button>
      </JobStatus>
      {!isOfOther && <JobError name="compare" />}
      <p role="status">{result && `${result.verdict} The report has the details.`}</p>
    </details>
  );
}
