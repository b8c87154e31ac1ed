// Downloads of a model for other software.

import type { VNode } from "preact";
import { weightedCandidates } from "../../model/describe";
import type { AnyModel } from "../../model/format/model";
import { USUAL_LEVEL } from "../../model/intervals";
import { LINEAR_FORMS } from "../../model/summary";
import { useApp } from "../controls/context";
import { DownloadButton } from "../controls/download-button";
import { OptionField } from "../controls/form";
import { JobStatus } from "../controls/job-status";
import { Warnings } from "../controls/messages";
import { download, stemFor } from "../files/download";
import { describeLevel, readLevel } from "../inputs/level";
import { set } from "../state/store";

function isLinear({ summary }: AnyModel): boolean {
  return (
    !summary.options.classes &&
    weightedCandidates(summary).every(
      ({ form, tau }) => tau === null || LINEAR_FORMS.includes(form),
    )
  );
}

export function ModelExports({ model }: { readonly model: AnyModel }): VNode {
  const { state, update } = useApp();
  const { interval, problem } = readLevel(state.level);
  const hint = model.summary.options.classes ? "no sets of classes" : describeLevel(USUAL_LEVEL);
  return (
    <details id="exports">
      <summary>Use the model in other software</summary>
      <p class="quiet">
        An ONNX file predicts without cvma, in Python, C#, Java and more, with intervals and flags.
        {!model.summary.options.classes &&
          !isLinear(model) &&
          ` For one coefficient at each point of the curve, fit again with “Linear, with coefficients”, under “More options”.`}
      </p>
      <div class="fields">
        <OptionField
          field={{ name: "onnx-level", label: "The file's intervals (%)", hint }}
          text={state.level}
          fault={problem ? { message: problem } : undefined}
          onText={(level) => update(set({ level }))}
        />
      </div>
      <JobStatus name="exportModel" running="Writing the file…" offersRetry={false}>
        {!problem && (
          <DownloadButton
            label="Download as ONNX"
            job="exportModel"
            ask={set({ askedExport: [model, "onnx", interval] })}
            save={({ content }, { askedExport }) =>
              askedExport?.[1] === "onnx" && download(stemFor(model), "onnx", content)
            }
          />
        )}
        {isLinear(model) && (
          <DownloadButton
            label="Download the coefficients"
            job="exportModel"
            ask={set({ askedExport: [model, "coefficients"] })}
            save={({ content }, { askedExport }) =>
              askedExport?.[1] === "coefficients" &&
              download(`${stemFor(model)}-coefficients`, "csv", content)
            }
          />
        )}
      </JobStatus>
      <Warnings messages={state.jobs.exportModel?.result?.warnings ?? []} />
    </details>
  );
}
