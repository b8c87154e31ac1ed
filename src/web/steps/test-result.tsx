// How the model does on new samples that have reference values.

import type { VNode } from "preact";
import { canTest } from "../../io/tables/like-model";
import { useApp } from "../controls/context";
import { OptionFields } from "../controls/form";
import { JobError, JobStatus } from "../controls/job-status";
import { LibraryHtml, Signal } from "../controls/messages";
import { download } from "../files/download";
import { LABELS } from "../inputs/fields";
import { ACCEPTANCE_FIELDS, readAcceptance } from "../inputs/limits";
import { describeSource } from "../inputs/source";
import { shownModel } from "../state/derived";
import { latestOf } from "../state/jobs";
import { tablesFor, typedFor, typeFor } from "../state/responses";
import { ShownModel } from "./model-notices";
import { ReferenceColumn } from "./reference-column";

export function TestResult(): VNode | null {
  const { state, update } = useApp();
  const [model, table] = [shownModel(state), tablesFor(state, "samples")?.[state.shown]];
  if (!model || !table?.rows) return null;
  const { response, classes } = model.predictor;
  const typed = typedFor(state, response);
  const hasValues = canTest(model, table);
  const isCurrent = state.jobs.test?.result !== undefined;
  const result = latestOf(state.jobs.test);
  return (
    <div id="test">
      <h3>Test on reference values</h3>
      <ShownModel label="Test the model of" />
      <ReferenceColumn slot="samples" />
      {hasValues && !classes && (
        <OptionFields
          fields={ACCEPTANCE_FIELDS}
          typed={typed}
          fault={readAcceptance(typed).fault}
          onText={(name, text) => update(typeFor(response, name, text))}
        />
      )}
      {!hasValues && (
        <p class="quiet">
          These samples have no column called {response} with values in it. To test the model, pick
          their column if they have one, or add the lab's table under “{LABELS.join}”.
        </p>
      )}
      <JobStatus
        name="test"
        running="Testing…"
        done={`Tested the model of ${response} on ${describeSource(state.sources.samples)}.`}
      />
      <JobError name="test" />
      {result && (
        <div class={isCurrent ? "" : "former"} inert={!isCurrent}>
          {result.passes !== undefined && (
            <p class="findings">
              <Signal
                tone={result.passes ? "good" : "alarm"}
                words={`The model of ${response} ${result.passes ? "passes" : "fails"} the test`}
              />
            </p>
          )}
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
        </div>
      )}
    </div>
  );
}
