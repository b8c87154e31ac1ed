import type { VNode } from "preact";
import { counted, listed, percent, rounded } from "../../core/wording";
import type { AnyModel } from "../../model/format/model";
import { useApp } from "../controls/context";
import { ExampleButton, FileButton } from "../controls/file-inputs";
import { JobError, JobStatus } from "../controls/job-status";
import { LABELS } from "../inputs/fields";
import type { Picked } from "../inputs/source";
import { arrive } from "../state/arrivals";
import { askLoad, undoTransfer } from "../state/models";
import type { Models } from "../state/state";
import { OutdatedNotice } from "./model-notices";
import { Predictions } from "./predictions";
import { SourcePicker } from "./source-picker";
import { Step } from "./step";
import { TestResult } from "./test-result";

function describeModel({ summary: { response, rows, error, batch } }: AnyModel): string {
  const score = (of: typeof error): string =>
    "rmse" in of ? `RMSE ${rounded(of.rmse, 3)}` : `accuracy ${percent(of.accuracy)}`;
  const within = batch ? ` on a new batch, ${score(batch.errorWithin)} within known ones` : "";
  return `${response} (${counted(rows, "row")}, ${score(error)}${within})`;
}

function describeModels({ list, origin }: Models): string {
  return `Using the ${list.length > 1 ? "models" : "model"} of ${listed(list.map(describeModel))}. ${origin}`;
}

export function PredictStep(): VNode {
  const { state, update } = useApp();
  const { models, isExample, sources } = state;
  const load = (files: Picked[]): void => update(askLoad(files));
  const take = (files: Picked[]): void => update(arrive({ slot: "samples", files, isJoin: false }));
  /** Samples have no place here until there is a model, unless one comes with them. */
  function takeAny(files: Picked[], hasModel: boolean): void {
    const saved = files.filter(({ name }) => /\.(json|zip)$/i.test(name));
    const hasSamples = saved.length < files.length && (hasModel || saved.length > 0);
    (hasSamples ? take : load)(files);
  }
  return (
    <Step
      id="predict"
      mark="→"
      title={LABELS.predict}
      onFiles={(files) => takeAny(files, models !== undefined)}
    >
      <div class="actions">
        <FileButton
          label={LABELS.load}
          id="model-file"
          onFiles={(files) => takeAny(files, false)}
        />
        <span class="origin" role="status">
          {models ? describeModels(models) : "Fit a model above, or load one that you saved."}
        </span>
        {models?.untransferred && (
          <button type="button" class="small" onClick={() => update(undoTransfer)}>
            Undo the transfer
          </button>
        )}
      </div>
      <JobStatus name="load" running="Loading…" />
      <JobError name="load" />
      <OutdatedNotice />
      {models && (
        <div id="samples">
          <SourcePicker
            slot="samples"
            prompt="Drop the new samples here. If they have reference values, the model is tested on them too."
          >
            {isExample && (
              <ExampleButton
                label="Use the example's test samples"
                name="test.csv"
                onFiles={take}
              />
            )}
          </SourcePicker>
          {sources.samples.files.length > 0 && <Predictions />}
          <TestResult />
        </div>
      )}
    </Step>
  );
}
