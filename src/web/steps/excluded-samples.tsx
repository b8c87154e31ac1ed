import type { VNode } from "preact";
import { listed } from "../../core/wording";
import { useApp } from "../controls/context";
import { Chips } from "../controls/form";
import { excludedNames } from "../inputs/exclusions";
import { LABELS } from "../inputs/fields";
import { describeExcluded } from "../inputs/recipe";
import { inForce } from "../inputs/scope";
import { formOf } from "../state/derived";
import { setForm } from "../state/models";

export function ExcludedSamples(): VNode | null {
  const { state, update } = useApp();
  const form = formOf(state);
  const { excluded } = form;
  const lapsed = inForce(state.form.excluded, form.responses).filter(
    (one) => !excluded.includes(one),
  );
  if (excluded.length + lapsed.length === 0) return null;
  const names = describeExcluded(form);
  return (
    <fieldset>
      <legend>{LABELS.exclude}</legend>
      <Chips
        names={names}
        verb="Take back"
        onRemove={(name) =>
          update(setForm({ excluded: excluded.toSpliced(names.indexOf(name), 1) }))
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
