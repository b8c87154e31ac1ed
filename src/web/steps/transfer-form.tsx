import type { VNode } from "preact";
import { useApp } from "../controls/context";
import { JobError, JobStatus } from "../controls/job-status";
import { LibraryHtml } from "../controls/messages";
import { downloadModels } from "../files/download";
import { LABELS } from "../inputs/fields";
import { adoptTransferred, describeStandards } from "../state/models";
import { goTo } from "./follow-models";
import { ReferenceColumn } from "./reference-column";
import { SourcePicker } from "./source-picker";

export function TransferForm(): VNode {
  const { state, update } = useApp();
  const transferred = state.jobs.transfer?.result;
  function adopt(): void {
    update(adoptTransferred);
    goTo("predict");
  }
  return (
    <>
      <p class="quiet">
        This carries the model to another instrument, or corrects its bias. It needs about a dozen
        samples, measured on both instruments with the same ids, or on the new one with their
        reference values.
      </p>
      <fieldset id="first">
        <legend>{LABELS.from}</legend>
        <SourcePicker
          slot="first"
          prompt="Drop their scans from the model's own instrument here, if you have them."
        />
      </fieldset>
      <fieldset id="standards">
        <legend>On the new instrument</legend>
        <SourcePicker slot="standards" prompt="Drop their scans from the new instrument here." />
        <ReferenceColumn slot="standards" />
      </fieldset>
      <JobStatus name="transfer" running="Transferring…" done={describeStandards(state)} />
      <JobError name="transfer" />
      {transferred && (
        <>
          <LibraryHtml html={transferred.body} />
          <div class="actions">
            <button type="button" class="primary" onClick={adopt}>
              Use the transferred model
            </button>
            <button type="button" onClick={() => downloadModels(transferred.models)}>
              Download the transferred model
            </button>
          </div>
        </>
      )}
    </>
  );
}
