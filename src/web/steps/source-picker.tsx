// One slot's files: where they are dropped, and what became of them.

import type { ComponentChildren, VNode } from "preact";
import { counted } from "../../core/wording";
import { useApp } from "../controls/context";
import { DropZone, FileButton } from "../controls/file-inputs";
import { JobError, JobStatus } from "../controls/job-status";
import { Warnings } from "../controls/messages";
import { describeSource, type Picked } from "../inputs/source";
import { arrive } from "../state/arrivals";
import { tableIn } from "../state/derived";
import type { Slot } from "../state/jobs";
import { clearSource } from "../state/sources";
import { FileQuestion } from "./file-question";
import { ReadingPanel } from "./reading-panel";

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
  const waiting = state.arrivals.findIndex((arrival) => arrival.slot === slot);
  const take = (files: Picked[]): void => update(arrive({ slot, files, isJoin: false }));
  return (
    <div class="source">
      <DropZone prompt={prompt} onFiles={take}>
        <FileButton label="Choose files" id={`${slot}-file`} onFiles={take} />
        <FileButton label="Choose a folder" id={`${slot}-folder`} isFolder onFiles={take} />
        {children}
        {hasFiles && slot !== "training" && (
          <button type="button" onClick={() => update(clearSource(slot))}>
            Remove the samples
          </button>
        )}
      </DropZone>
      {waiting > 0 && <p class="status">These files wait for others to be opened.</p>}
      {waiting === 0 && (
        <>
          <JobStatus
            name="sort"
            running={`Opening ${counted(state.arrivals[0].files.length, "file")}…`}
          />
          <JobError name="sort" />
        </>
      )}
      {state.question?.slot === slot && <FileQuestion question={state.question} />}
      <JobStatus
        name={slot}
        running="Reading…"
        done={`Read ${counted(table?.rows ?? 0, "row")} from ${describeSource(source)}.`}
        failed={`Could not read ${describeSource(source)}.`}
      />
      {hasFiles && <ReadingPanel slot={slot} />}
      <Warnings messages={table?.warnings ?? []} />
    </div>
  );
}
