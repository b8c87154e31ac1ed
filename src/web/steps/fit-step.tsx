// The fit's options, and its button.

import type { VNode } from "preact";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { OptionFields } from "../controls/form";
import { JobStatus } from "../controls/job-status";
import { Alert } from "../controls/messages";
import { FIT_FIELDS, LABELS, withText } from "../inputs/fields";
import { fieldAtFault } from "../inputs/voice";
import { formOf, isCurrent, numberColumns, responseColumns, tableIn } from "../state/derived";
import { askFit, setForm } from "../state/models";
import { ColumnChoices } from "./column-choices";
import { ExcludedSamples } from "./excluded-samples";
import { Remedies } from "./reading-panel";
import { CarriedOptions, RestoredNotice } from "./restored-options";
import { Step } from "./step";
import { UsableRows } from "./usable-rows";

function FitForm({ table }: { readonly table: Table }): VNode {
  const { state, update } = useApp();
  const { typed } = state.form;
  // An error is of the options that were fitted, and goes when they change.
  const failure = isCurrent(state, state.askedFit) ? state.jobs.fit?.failure : undefined;
  const fault = failure && {
    message: failure,
    field: fieldAtFault(failure, FIT_FIELDS, typed),
  };

  function submit(event: Event): void {
    event.preventDefault();
    update(askFit);
  }
  return (
    <form onSubmit={submit}>
      {numberColumns(table).length === 0 && formOf(state).responses.length === 0 && (
        <p class="notice">
          There is no column of numbers to predict. Add the lab's values under “{LABELS.join}”
          {responseColumns(table).length > 0 && ", or choose a column of classes"}.
        </p>
      )}
      <ColumnChoices table={table} />
      <ExcludedSamples />
      <CarriedOptions />
      <details id="more">
        <summary>More options</summary>
        <OptionFields
          fields={FIT_FIELDS}
          typed={typed}
          fault={fault}
          onText={(name, text) => update(setForm({ typed: withText(typed, name, text) }))}
        />
      </details>
      <UsableRows table={table} />
      <JobStatus
        name="fit"
        running="Fitting…"
        failed={failure && "The fit failed."}
        offersRetry={false}
      >
        <button type="submit" class="primary">
          Fit the model
        </button>
      </JobStatus>
      {failure && !fault?.field && (
        <Alert message={failure}>
          <Remedies slot="training" failure={failure} />
        </Alert>
      )}
    </form>
  );
}

export function FitStep(): VNode {
  const { state } = useApp();
  const table = tableIn(state, "training");
  const waiting =
    state.sources.training.files.length > 0
      ? "First the training data must be read."
      : "First give the training data.";
  return (
    <Step id="fit" mark="2" title="Model">
      <RestoredNotice />
      {table ? <FitForm table={table} /> : <p class="quiet">{waiting}</p>}
      {!table && state.jobs.fit?.status === "running" && (
        <JobStatus name="fit" running="Fitting…" />
      )}
    </Step>
  );
}
