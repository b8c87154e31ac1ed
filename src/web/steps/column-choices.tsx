// Which columns are predicted, and from which.

import type { ComponentProps, VNode } from "preact";
import { listed } from "../../core/wording";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { Check, Select } from "../controls/form";
import { LABELS } from "../inputs/fields";
import {
  formOf,
  groupColumns,
  numberColumns,
  responseColumns,
  valueColumns,
} from "../state/derived";
import { setForm } from "../state/models";
import { Determinations } from "./determinations";

/** No column has this name. */
const NONE = "\n";

interface ColumnProps extends Pick<ComponentProps<typeof Select>, "label" | "choices"> {
  /** `undefined` leaves it to the fit. */
  readonly value?: string | false;
  readonly onChange: (value: string | false | undefined) => void;
}

function ColumnOrNone({ value = "", onChange, ...rest }: ColumnProps): VNode {
  return (
    <Select
      {...rest}
      value={value === false ? NONE : value}
      onChange={(name) => onChange(name === NONE ? false : name || undefined)}
    />
  );
}

export function ColumnChoices({ table }: { readonly table: Table }): VNode {
  const { state, update } = useApp();
  const { responses, scalars, group, batch, classes, determinations = [] } = formOf(state);
  const [first = "", ...further] = responses;
  const numbers = numberColumns(table);
  const others = valueColumns(table).filter(
    (name) => ![...responses, ...determinations].includes(name),
  );
  const batchColumns = groupColumns(table).filter((name) => !responses.includes(name));
  const means = responses.filter((name) => !responseColumns(table).includes(name));
  const asResponse = (name: string): [string, string] => [
    name,
    numbers.includes(name) ? name : `${name} (classes)`,
  ];

  function setResponses(names: readonly string[]): void {
    update(setForm({ responses: [...new Set(names)].filter(Boolean) }));
  }
  function setFurther(name: string, isWanted: boolean): void {
    setResponses(isWanted ? [...responses, name] : responses.filter((other) => other !== name));
  }
  function setScalar(name: string, isUsed: boolean): void {
    update(
      setForm({
        scalars: others.filter((other) => (other === name ? isUsed : scalars.includes(other))),
      }),
    );
  }
  return (
    <>
      <div class="fields">
        <Select
          label={LABELS.response}
          value={first}
          isRequired
          choices={[
            ["", "Choose a column"],
            ...means.map((name) => [name, `${name} (the mean)`] as const),
            ...responseColumns(table).map(asResponse),
          ]}
          onChange={(name) => setResponses([name, ...further])}
        />
        <ColumnOrNone
          label={LABELS.group}
          value={group}
          choices={[["", "Replicates, if any"], [NONE, LABELS.noGroup], ...groupColumns(table)]}
          onChange={(name) => update(setForm({ group: name }))}
        />
        <ColumnOrNone
          label={LABELS.batch}
          value={batch}
          choices={[["", "Look for one"], [NONE, LABELS.noBatch], ...batchColumns]}
          onChange={(name) => update(setForm({ batch: name }))}
        />
      </div>
      {first && valueColumns(table).length > 1 && (
        <details>
          <summary>
            {further.length > 0 ? `Also predict ${listed(further)}` : "Predict more columns"}
          </summary>
          <div class="checks">
            {[...means, ...valueColumns(table)]
              .filter((name) => name !== first)
              .map((name) => (
                <Check
                  key={name}
                  label={`Also predict ${name}`}
                  isChecked={further.includes(name)}
                  onChange={(isWanted) => setFurther(name, isWanted)}
                />
              ))}
          </div>
        </details>
      )}
      {(classes || responses.some((name) => numbers.includes(name))) && (
        <Check
          label={LABELS.classes}
          isChecked={classes}
          onChange={(isChecked) => update(setForm({ classes: isChecked }))}
        />
      )}
      <Determinations table={table} />
      {others.length > 0 && (
        <fieldset>
          <legend>{LABELS.scalars}</legend>
          <div class="checks">
            {others.map((name) => (
              <Check
                key={name}
                label={name}
                isChecked={scalars.includes(name)}
                onChange={(isUsed) => setScalar(name, isUsed)}
              />
            ))}
          </div>
        </fieldset>
      )}
    </>
  );
}
