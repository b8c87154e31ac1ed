// What has come back from a saved model.

import type { VNode } from "preact";
import { listed } from "../../core/wording";
import { useApp } from "../controls/context";
import { Chips } from "../controls/form";
import { describeCarried } from "../inputs/recipe";
import { onPage } from "../inputs/voice";
import { formOf } from "../state/derived";
import { setForm } from "../state/models";
import { restoreRecipe } from "../state/recovery";

export function RestoredNotice(): VNode | null {
  const { state, update } = useApp();
  const { result, failure } = state.jobs.recover ?? {};
  const caveats = state.models?.caveats;
  const offer = typeof result === "object" ? result : undefined;
  const text =
    (caveats &&
      ["The options and exclusions of the saved model were restored.", ...caveats].join(" ")) ??
    (failure && `The saved model's options could not be restored. ${onPage(failure)}`) ??
    (offer &&
      `The loaded model was fitted on ${listed(offer.changed)}, but what has that name here is not known to be the same.`) ??
    result;
  if (typeof text !== "string") return null;
  return (
    <div id="restored" class={caveats?.length === 0 ? "quiet" : "notice"} role="status">
      <p>{text}</p>
      {offer && (
        <button type="button" class="small" onClick={() => update(restoreRecipe(offer))}>
          Use the model's options and exclusions
        </button>
      )}
    </div>
  );
}

export function CarriedOptions(): VNode | null {
  const { state, update } = useApp();
  const form = formOf(state);
  const { carried } = form;
  if (!carried) return null;
  const names = describeCarried(form);
  return (
    <fieldset>
      <legend>Other options of the saved model</legend>
      <Chips
        names={names}
        verb="Drop"
        onRemove={(name) => update(setForm({ carried: carried.toSpliced(names.indexOf(name), 1) }))}
      />
    </fieldset>
  );
}
