// How a slot's files were read, and the controls that correct it.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Choice } from "../../core/errors";
import { counted } from "../../core/wording";
import { describeColumn } from "../../io/tables/describe";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { FileButton } from "../controls/file-inputs";
import { type Fault, OptionFields } from "../controls/form";
import { Alert } from "../controls/messages";
import { JOIN_FIELDS, READ_FIELDS } from "../inputs/fields";
import type { Picked } from "../inputs/source";
import { fieldAtFault, onPage } from "../inputs/voice";
import { fileAtFault } from "../state/arrivals";
import { tableIn } from "../state/derived";
import type { Failure, Slot } from "../state/jobs";
import { chooseAgain, filesOf, removeFile, setReadOption } from "../state/sources";
import { FileList } from "./file-list";
import { JoinedTables } from "./joined-tables";

const FIRST_COLUMNS = 20;

function Understood({ table }: { readonly table: Table }): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const { remarks, columns, layout } = table;
  const count = Object.keys(columns).length;
  const described = useMemo(
    () =>
      Object.entries(columns)
        .slice(0, showsAll ? count : FIRST_COLUMNS)
        .map(
          ([name, column]) =>
            `${name}: ${describeColumn(column, layout.id?.includes(name) ?? false)}`,
        ),
    [columns, layout, count, showsAll],
  );
  return (
    <>
      <ul class="notes">
        {[...new Set([...remarks.map(onPage), ...described])].map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {count > FIRST_COLUMNS && (
        <button type="button" class="small" onClick={() => setShowsAll(!showsAll)}>
          {showsAll
            ? `Show only the first ${FIRST_COLUMNS} columns`
            : `Show the other ${counted(count - FIRST_COLUMNS, "column")}`}
        </button>
      )}
    </>
  );
}

function ChoiceButtons({
  slot,
  choices,
}: {
  readonly slot: Slot;
  readonly choices: readonly Choice[];
}): VNode {
  const { update } = useApp();
  const groups = [...READ_FIELDS, ...JOIN_FIELDS]
    .map(({ name, label }) => ({ label, offered: choices.filter(({ option }) => option === name) }))
    .filter(({ offered }) => offered.length > 0);
  return (
    <>
      {groups.map(({ label, offered }) => (
        <fieldset key={label} class="choices">
          <legend>{label}: pick one</legend>
          {offered.map((choice) => (
            <button
              key={choice.value}
              type="button"
              class="small"
              onClick={() => update(setReadOption(slot, choice))}
            >
              {choice.value}
            </button>
          ))}
        </fieldset>
      ))}
    </>
  );
}

function ChooseAgain({ slot, name }: { readonly slot: Slot; readonly name: string }): VNode {
  const { state, update } = useApp();
  const [other, setOther] = useState<string>();
  function take([{ file }]: Picked[]): void {
    const isIt = filesOf(state.sources[slot]).some(
      (one) => one.name === name && one.file.name === file.name,
    );
    setOther(isIt ? undefined : file.name);
    if (isIt) update(chooseAgain(slot, name, file));
  }
  return (
    <>
      <FileButton label="Choose it again, and keep the options" onFiles={take} />
      <p role="status">
        {other && `That was ${other}, and not ${name}. Other files go in the box above.`}
      </p>
    </>
  );
}

/** Buttons that mend a failure to read. */
export function Remedies({
  slot,
  failure,
}: {
  readonly slot: Slot;
  readonly failure: Failure;
}): VNode {
  const { state, update } = useApp();
  const { choices = [], remedies = [] } = failure;
  const changed = choices.find(({ option }) => option === "file");
  if (changed) return <ChooseAgain slot={slot} name={changed.value} />;
  const bad = fileAtFault(failure, filesOf(state.sources[slot]));
  const asks = (name: string): boolean => remedies.some(({ option }) => option === name);
  // Numbered ids beside one value can pass for a curve down the page.
  const mayLackCurves = (asks("curves") && asks("join")) || asks("samples");
  return (
    <>
      {mayLackCurves && <p>If it is a lab's table, drop its spectra above, and join the two.</p>}
      <ChoiceButtons slot={slot} choices={choices} />
      {bad && (
        <button type="button" class="small" onClick={() => update(removeFile(slot, bad))}>
          Leave out {bad.name}
        </button>
      )}
    </>
  );
}

export function ReadingPanel({ slot }: { readonly slot: Slot }): VNode {
  const { state, update } = useApp();
  const { typed } = state.sources[slot];
  const table = tableIn(state, slot);
  const failure = state.jobs[slot]?.failure;
  const [lastEdited, setLastEdited] = useState<string>();

  function faultOf(failure: Failure): Fault {
    const named = fieldAtFault(failure, READ_FIELDS, typed);
    const hasButtons = (failure.choices ?? []).length > 0;
    const edited = lastEdited !== undefined && lastEdited in typed ? lastEdited : undefined;
    // With buttons, it needs no field, and stays by the files.
    const filled = named && named in typed ? named : undefined;
    const field = hasButtons ? filled : (named ?? edited);
    return {
      field,
      message: failure,
      remedies: <Remedies slot={slot} failure={failure} />,
    };
  }
  function onText(option: string, value: string): void {
    setLastEdited(option);
    update(setReadOption(slot, { option, value }));
  }
  const fault = failure && faultOf(failure);
  return (
    <>
      {fault && !fault.field && <Alert message={fault.message}>{fault.remedies}</Alert>}
      <JoinedTables slot={slot} />
      <FileList slot={slot} />
      <details class="reading">
        <summary>How the file was read</summary>
        <OptionFields fields={READ_FIELDS} typed={typed} fault={fault} onText={onText} />
        {table && <Understood table={table} />}
      </details>
    </>
  );
}
