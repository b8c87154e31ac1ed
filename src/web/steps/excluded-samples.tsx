import type { VNode } from "preact";
import { listed } from "../../core/wording";
import { useApp } from "../controls/context";
import { Chips } from "../controls/form";
import { excludedNames } from "../inputs/exclusions";
import { LABELS } from "../inputs/fields";
import { formOf } from "../state/derived";
import { setForm } from "../state/models";

export function ExcludedSamples(): VNode | null {
  const { state, update } = useApp();
  if (state.form.excluded.length === 0) return null;
  const { excluded } = formOf(state);
  const lapsed = state.form.excluded.filter((exclusion) => !excluded.includes(exclusion));
  return (
    <fieldset>
      <legend>{LABELS.exclude}</legend>
      <Chips
        names={excludedNames(excluded)}
        verb="Take back"
        onRemove={(name) =>
          update(setForm({ excluded: excluded.filter((other) => other.name !== name) }))
        }
      />
      {lapsed.length > 0 && (
        <div class="notice" role="status">
          <p>
            No longer excluded, since the data now have another curve under that name, or none:{" "}
            {listed(excludedNames(lapsed))}.
          </p>
          <button type="button" class="small" onClick={() => update(setForm({ excluded }))}>
            Understood
          </button>
        </div>
      )}
    </fieldset>
  );
}
