import type { VNode } from "preact";
import { useApp } from "../controls/context";
import { Chips } from "../controls/form";
import { LABELS } from "../inputs/fields";
import { toggleExcluded } from "../state/models";

export function ExcludedSamples(): VNode | null {
  const { state, update } = useApp();
  const { excluded } = state.form;
  if (excluded.length === 0) return null;
  return (
    <fieldset>
      <legend>{LABELS.exclude}</legend>
      <Chips names={excluded} verb="Take back" onRemove={(name) => update(toggleExcluded(name))} />
    </fieldset>
  );
}
