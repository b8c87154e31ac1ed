// One slot's files: where they are dropped, and what became of them.

import type { ComponentChildren, VNode } from "preact";
import { counted, listed } from "../../core/wording";
import { useApp } from "../controls/context";
import { DropZone, FileButton } from "../controls/file-inputs";
import { JobError, JobStatus } from "../controls/job-status";
import { Alert, Warnings } from "../controls/messages";
import { LABELS } from "../inputs/fields";
import { describeSource, type Picked } from "../inputs/source";
import {
  arrive,
  joinToReplaced,
  mayJoinToReplaced,
  mayRestore,
  restoreReplaced,
} from "../state/arrivals";
import { tableIn } from "../state/derived";
import type { Slot } from "../state/jobs";
import { askLoad } from "../state/models";
import { clearSource } from "../state/sources";
import { ReadingPanel } from "./reading-panel";

function Misplaced({ files }: { readonly files: readonly Picked[] }): VNode {
  const { update } = useApp();
  const names = listed(files.map(({ name }) => name));
  const what = files.length > 1 ? "are saved models" : "is a saved model";
  return (
    <Alert
      message={`${names} ${what}, and this place is for samples. A model goes under “${LABELS.load}”, in “${LABELS.predict}”.`}
    >
      <button type="button" onClick={() => update(askLoad(files))}>
        Load it there
      </button>
    </Alert>
  );
}

/** Ways back to what the files took the place of, where they may not have been meant to. */
function ReplacedOffer({ slot }: { readonly slot: Slot }): VNode | null {
  const { state, update } = useApp();
  const isCorrection = mayRestore(state, slot);
  if (!state.replaced || !(isCorrection || mayJoinToReplaced(state, slot))) return null;
  return (
    <div class="notice">
      <p>This is a clean start. Before it, you had {describeSource(state.replaced.source)}.</p>
      <button
        type="button"
        class="small"
        onClick={() => update(isCorrection ? restoreReplaced : joinToReplaced)}
      >
        {isCorrection
          ? "It is the same data, corrected: restore my options and joins"
          : "It is the lab table of those samples: join it to them"}
      </button>
    </div>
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
            Remove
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
      {state.misplaced?.slot === slot && <Misplaced files={state.misplaced.files} />}
      <JobStatus
        name={slot}
        running="Reading…"
        done={`Read ${counted(table?.rows ?? 0, "row")} from ${describeSource(source)}.`}
        failed={`Could not read ${describeSource(source)}.`}
      />
      <ReplacedOffer slot={slot} />
      {hasFiles && <ReadingPanel slot={slot} />}
      <Warnings messages={table?.warnings ?? []} />
    </div>
  );
}
