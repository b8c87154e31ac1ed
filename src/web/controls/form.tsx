// Labelled controls.

import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";
import type { Words } from "../../core/remedies";
import type { Field, Typed } from "../inputs/fields";
import { Alert } from "./messages";

/** An error that belongs under one field. */
export interface Fault {
  readonly field?: string;
  readonly message: Words;
  /** Buttons that mend it. */
  readonly remedies?: ComponentChildren;
}

interface SelectProps {
  readonly label: string;
  readonly value: string;
  /** A pair is a value and what it is shown as. */
  readonly choices: readonly (string | readonly [string, string])[];
  readonly onChange: (value: string) => void;
  readonly isRequired?: boolean;
}

function optionsFor(choices: SelectProps["choices"]): VNode[] {
  return choices.map((choice) => {
    const [value, text] = typeof choice === "string" ? [choice, choice] : choice;
    return (
      <option key={value} value={value}>
        {text}
      </option>
    );
  });
}

export function Select({ label, value, choices, onChange, isRequired }: SelectProps): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        required={isRequired}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {optionsFor(choices)}
      </select>
    </div>
  );
}

interface CheckProps {
  readonly label: string;
  readonly isChecked: boolean;
  readonly onChange: (isChecked: boolean) => void;
}

export function Check({ label, isChecked, onChange }: CheckProps): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={isChecked}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
    </label>
  );
}

interface OptionProps {
  readonly field: Field;
  readonly text?: string;
  readonly fault?: Fault;
  readonly onText: (text: string) => void;
}

/** Each keystroke counts at once, so there is nothing typed that the state does not have. */
export function OptionField({ field, text = "", fault, onText }: OptionProps): VNode {
  const id = useId();
  const { name, label, hint, choices } = field;
  const common = {
    id,
    name,
    value: text,
    "aria-invalid": fault !== undefined,
    "aria-describedby": fault && `${id}-error`,
  };
  return (
    <>
      <div class="field">
        <label for={id}>{label}</label>
        {choices ? (
          <select {...common} onChange={({ currentTarget }) => onText(currentTarget.value)}>
            {optionsFor([["", hint], ...choices])}
          </select>
        ) : (
          <input
            {...common}
            type="text"
            placeholder={hint}
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            onInput={({ currentTarget }) => onText(currentTarget.value)}
          />
        )}
      </div>
      {fault && (
        <Alert id={`${id}-error`} message={fault.message}>
          {fault.remedies}
        </Alert>
      )}
    </>
  );
}

interface FieldsProps {
  readonly fields: readonly Field[];
  readonly typed: Typed;
  readonly fault?: Fault;
  readonly onText: (name: string, text: string) => void;
}

export function OptionFields({ fields, typed, fault, onText }: FieldsProps): VNode {
  return (
    <div class="fields">
      {fields.map((field) => (
        <OptionField
          key={field.name}
          field={field}
          text={typed[field.name]}
          fault={fault?.field === field.name ? fault : undefined}
          onText={(text) => onText(field.name, text)}
        />
      ))}
    </div>
  );
}

interface ChipsProps {
  readonly names: readonly string[];
  /** What pressing one does, for a screen reader. */
  readonly verb: string;
  readonly onRemove: (name: string) => void;
}

export function Chips({ names, verb, onRemove }: ChipsProps): VNode {
  return (
    <ul class="chips">
      {names.map((name) => (
        <li key={name}>
          <button
            type="button"
            class="small"
            aria-label={`${verb} ${name}`}
            onClick={() => onRemove(name)}
          >
            {name || "(no id)"} ×
          </button>
        </li>
      ))}
    </ul>
  );
}
