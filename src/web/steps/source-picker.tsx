// One slot's files: where they are dropped, and what became of them.

import type { ComponentChildren, VNode } from "preact";
import { counted, listed } from "../../base/wording";
import { useApp } from "../controls/context";
import { DropZone, FileButton } from "../controls/file-inputs";
import { JobError, JobStatus } from "../controls/job-status";
import { Alert, Warnings } from "../controls/messages";
import { LABELS } from "../inputs/fields";
import { describeSource, type Picked } from "../inputs/source";
import { arrive } from "../state/arrivals";
import { tableIn } from "../state/derived";
import { askLoad } from "../state/models";
import { clearSource } from "../state/sources";
import type { Slot } from "../state/state";
import { ReadingPanel } from "./reading-panel";

function ArrivalStatus({ files }: { readonly files: readonly Picked[] }): VNode {
  const { state, update } = useApp();
  const models = files.filter((_, place) => state.jobs.sort?.result?.[place] === "model");
  const names = listed(models.map(({ name }) => name));
  const what = models.length > 1 ? "are saved models" : "is a saved model";
  return (
    <>
      <JobStatus name="sort" running={`Opening ${counted(files.length, "file")}…`} />
      <JobError name="sort" />
      {models.length > 0 && (
        <Alert
          message={`${names} ${what}, and this place is for samples. A model goes under “${LABELS.load}”, in “${LABELS.predict}”.`}
        >
          <button type="button" onClick={() => update(askLoad(models))}>
            Load it there
          </button>
        </Alert>
      )}
    </>
  );
}

interface Props {
  readonly slot: Slot;
  readonly prompt: string;
  /** More buttons for the drop zone. */
  readonly children?: ComponentChildren;
}

export function SourcePicker({ slot, prompt, children }: Props): VNode {
  const { state, update } = useApp();
  const source = state.sources[slot];
  const table = tableIn(state, slot);
  const hasFiles = source.files.length > 0;
  const take = (files: Picked[]): void => update(arrive({ slot, files, isJoin: false }));
  return (
    <div class="source">
      <DropZone prompt={prompt} onFiles={take}>
        <FileButton label="Choose files" id={`${slot}-file`} onFiles={take} />
        <FileButton label="Choose a folder" id={`${slot}-folder`} isFolder onFiles={take} />
        {children}
        {hasFiles && slot !== "training" && (
          <button type="button" onClick={() => update(clearSource(slot))}>
            Remove
          </button>
        )}
      </DropZone>
      {state.arrival?.slot === slot && <ArrivalStatus files={state.arrival.files} />}
      <JobStatus
        name={slot}
        running="Reading…"
        done={`Read ${counted(table?.rows ?? 0, "row")} from ${describeSource(source)}.`}
        failed={`Could not read ${describeSource(source)}.`}
      />
      {hasFiles && <ReadingPanel slot={slot} />}
      <Warnings messages={table?.warnings.map(({ message }) => message) ?? []} />
    </div>
  );
}
