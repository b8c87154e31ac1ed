// A response that the lab measured more than once.

import type { VNode } from "preact";
import { listed } from "../../core/wording";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { Check, OptionField } from "../controls/form";
import { LABELS } from "../inputs/fields";
import { formOf, numberColumns } from "../state/derived";
import { setForm } from "../state/models";

const MEAN = { name: "mean", label: "Name of their mean", hint: "such as fat" };

export function Determinations({ table }: { readonly table: Table }): VNode | null {
  const { state, update } = useApp();
  const { determinations = [], responses } = formOf(state);
  const columns = numberColumns(table);
  if (columns.length < 2) return null;
  const [mean, ...further] = state.form.responses;

  function setColumn(name: string, isUsed: boolean): void {
    update(
      setForm({
        determinations: columns.filter((other) =>
          other === name ? isUsed : determinations.includes(other),
        ),
        responses: responses.length > 0 ? responses : [name.replace(/[\s_.-]*\d+$/, "")],
      }),
    );
  }
  return (
    <details id="determinations">
      <summary>
        {LABELS.determinations}
        {determinations.length > 0 && `: ${listed(determinations)}`}
      </summary>
      <p class="quiet">
        If the lab measured a value more than once, tick its columns. The model predicts their mean,
        and the report gives the lab's own error.
      </p>
      <div class="checks">
        {columns.map((name) => (
          <Check
            key={name}
            label={`Average ${name}`}
            isChecked={determinations.includes(name)}
            onChange={(isUsed) => setColumn(name, isUsed)}
          />
        ))}
      </div>
      {determinations.length > 0 && (
        <div class="fields">
          <OptionField
            field={MEAN}
            text={mean}
            onText={(name) => update(setForm({ responses: [name, ...further] }))}
          />
        </div>
      )}
    </details>
  );
}
