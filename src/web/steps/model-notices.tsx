// Which model a result is of, and whether the page has moved on since.

import type { VNode } from "preact";
import { useApp } from "../controls/context";
import { Select } from "../controls/form";
import { formOf, isCurrent, isOutdated } from "../state/derived";
import { askFit, showModel } from "../state/models";

function outcomeOfRefit(status?: string): string {
  if (status === "running") return "Fitting again…";
  return status === "failed" ? "The new fit failed: see “Model”." : "";
}

export function OutdatedNotice(): VNode | null {
  const { state, update } = useApp();
  if (!isOutdated(state)) return null;
  const status = isCurrent(state, state.askedFit) ? state.jobs.fit?.status : undefined;
  return (
    <div class="notice outdated">
      <p>
        <b>Out of date.</b> The files or options have changed since this model was fitted.{" "}
        {outcomeOfRefit(status)}
      </p>
      {formOf(state).responses.length > 0 && (
        <button type="button" class="small primary" onClick={() => update(askFit)}>
          Fit again
        </button>
      )}
    </div>
  );
}

export function ShownModel({ label }: { readonly label: string }): VNode | null {
  const { state, update } = useApp();
  const list = state.models?.list ?? [];
  if (list.length < 2) return null;
  return (
    <div class="fields">
      <Select
        label={label}
        value={String(state.shown)}
        choices={list.map(({ summary }, place) => [String(place), summary.response] as const)}
        onChange={(place) => update(showModel(Number(place)))}
      />
    </div>
  );
}
