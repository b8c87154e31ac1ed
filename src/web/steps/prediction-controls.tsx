// What the workbench and the operator's screen both offer for predictions.

import type { VNode } from "preact";
import { withoutExtension } from "../../io/samples/file-name";
import { useApp } from "../controls/context";
import { DownloadButton } from "../controls/download-button";
import { OptionField, OptionFields } from "../controls/form";
import { JobError } from "../controls/job-status";
import { download } from "../files/download";
import { LABELS } from "../inputs/fields";
import { readLevel } from "../inputs/level";
import { readSpecification, specificationFields } from "../inputs/limits";
import { namesOf } from "../inputs/source";
import type { Result } from "../state/jobs";
import { typedFor, typeFor } from "../state/responses";
import type { State } from "../state/state";
import { set } from "../state/store";

const LEVEL = { name: "level", label: LABELS.interval, hint: "no intervals" };

function isLevelRefused({ jobs, level }: State): boolean {
  return jobs.predict?.failure?.code === "too-few-rows" && readLevel(level).interval !== undefined;
}

export function LevelField(): VNode {
  const { state, update } = useApp();
  const message = isLevelRefused(state)
    ? state.jobs.predict?.failure
    : readLevel(state.level).problem;
  return (
    <div class="fields">
      <OptionField
        field={LEVEL}
        text={state.level}
        fault={message ? { message } : undefined}
        onText={(level) => update(set({ level }))}
      />
    </div>
  );
}

/** All but the one that is shown under the level. */
export function PredictionError(): VNode | null {
  return isLevelRefused(useApp().state) ? null : <JobError name="predict" />;
}

export function SpecificationFields(): VNode | null {
  const { state, update } = useApp();
  const ofNumbers = state.models?.list.filter(({ predictor }) => !predictor.classes) ?? [];
  if (ofNumbers.length === 0) return null;
  return (
    <fieldset class="specification">
      <legend>Specification</legend>
      {ofNumbers.map(({ summary: { response } }) => (
        <OptionFields
          key={response}
          fields={specificationFields(response)}
          typed={typedFor(state, response)}
          fault={readSpecification(typedFor(state, response)).fault}
          onText={(name, text) => update(typeFor(response, name, text))}
        />
      ))}
    </fieldset>
  );
}

function savePredictions({ results, csv }: Result<"predict">, { sources }: State): void {
  const stem = withoutExtension(namesOf(sources.samples.files)[0]);
  const ofResponse = results.length === 1 ? `-${results[0].response}` : "";
  download(`${stem}${ofResponse}-predictions`, "csv", csv);
}

export function DownloadPredictions({ label }: { readonly label: string }): VNode {
  return (
    <DownloadButton
      label={label}
      job="predict"
      after={["sort", "samples"]}
      save={savePredictions}
      isPrimary
    />
  );
}
