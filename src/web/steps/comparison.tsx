import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useApp } from "../controls/context";
import { Check } from "../controls/form";
import { JobError, JobStatus } from "../controls/job-status";
import { LibraryHtml } from "../controls/messages";
import { LABELS } from "../inputs/fields";
import { askComparison } from "../state/models";

export function Comparison(): VNode {
  const { state, update } = useApp();
  const [isForward, setIsForward] = useState(false);
  const result = state.jobs.compare?.result;

  function setOrder(isChecked: boolean): void {
    setIsForward(isChecked);
    update(askComparison(undefined));
  }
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
        onChange={setOrder}
      />
      <JobStatus name="compare" running="Comparing…" offersRetry={false}>
        <button
          type="button"
          onClick={() => update(askComparison(isForward ? "forward" : "folds"))}
        >
          Compare
        </button>
      </JobStatus>
      <JobError name="compare" />
      {result && <LibraryHtml html={result} />}
    </details>
  );
}
