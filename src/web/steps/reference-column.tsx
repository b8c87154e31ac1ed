import type { VNode } from "preact";
import { canTest } from "../../io/tables/like-model";
import { useApp } from "../controls/context";
import { Select } from "../controls/form";
import { numberColumns, shownModel, valueColumns } from "../state/derived";
import type { Slot } from "../state/jobs";
import { referenceIn, typeFor } from "../state/responses";

/** For samples whose reference values have another header than the training data's had. */
export function ReferenceColumn({ slot }: { readonly slot: Slot }): VNode | null {
  const { state, update } = useApp();
  const [model, table] = [shownModel(state), state.jobs[slot]?.result?.[state.shown]];
  if (!model || !table) return null;
  const { response, classes } = model.predictor;
  const picked = referenceIn(state, table, response);
  const columns = classes ? valueColumns(table) : numberColumns(table);
  if (!picked && (columns.length === 0 || canTest(model, table))) return null;
  return (
    <div class="fields">
      <Select
        label={`Column of reference values of ${response}`}
        value={picked ?? ""}
        choices={[["", canTest(model, table) ? response : "None"], ...columns]}
        onChange={(name) => update(typeFor(response, "reference", name))}
      />
    </div>
  );
}
