// A saved model's options, as they would be entered on the page.

import { USUAL_FOLDS } from "../../averaging/folds";
import type { Check } from "../../core/checks";
import { rowsByKey } from "../../core/keys";
import type { AnyModel } from "../../model/format/model";
import { fitChecks, knownOptions } from "../../options/fit-options";
import type { Layout } from "../../options/layout";
import { readSettings } from "../../options/settings";
import { listItem } from "../../report/command-line";
import { isSame } from "../state/same";
import { FIT_FIELDS, type Field, READ_FIELDS, type Typed } from "./fields";
import { type CarriedOption, EMPTY_FORM, type FitForm } from "./recipe";
import { scopeOf } from "./scope";

const CONTROLS = ["determinations", "classes", "scalars", "group", "batch"];

function textOf(name: string, value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (!Array.isArray(value)) return String(value);
  if (name === "bounds" || name === "window") return value.join(":");
  return value.map((item) => listItem(String(item))).join(", ");
}

export function typedReading(layout: Layout): Typed {
  const names = READ_FIELDS.map(({ name }) => name);
  const given = Object.entries(layout).filter(
    ([name, value]) => names.includes(name) && value !== false,
  );
  return Object.fromEntries(given.map(([name, value]) => [name, textOf(name, value)]));
}

/** None unless the field would give back that very value. */
function textIn({ name, choices, parse = String }: Field, value: unknown): string | undefined {
  const text = textOf(name, value);
  const check = (fitChecks() as Record<string, Check<unknown>>)[name];
  if (choices?.includes(text) === false || text !== text.trim()) return undefined;
  return isSame(check(parse(text), name), value) ? text : undefined;
}

/** Those that differ from the defaults, but for the response and the exclusions. */
function givenOptions({ summary, layout }: AnyModel): [string, unknown][] {
  const { response, candidates, anonymous } = summary.options;
  const { exclude: _, ...options } = knownOptions(summary.options);
  const usual: Record<string, unknown> = {
    ...readSettings({ response, candidates: options.candidates ?? candidates }),
    candidates: "auto",
    scalars: [],
    folds: Math.min(USUAL_FOLDS, summary.rows),
    minComponents: 1,
    slim: anonymous === true,
    // A fit finds by itself that words are classes. Where it was told, the layout says so.
    classes: layout.categorical?.includes(response) ? undefined : true,
  };
  return Object.entries(options).filter(([name, value]) => !isSame(value, usual[name]));
}

/** An option goes into its control where all the models have it alike. The rest are carried. */
export function formFrom(models: readonly AnyModel[]): FitForm {
  const responses = models.map(({ summary }) => summary.response);
  const given = models.flatMap((model, k) =>
    givenOptions(model).map(([name, value]) => ({ name, value, response: responses[k] })),
  );
  const controls: Record<string, unknown> = {};
  const typed: Record<string, string> = {};
  const carried: CarriedOption[] = [];

  /** Returns what is left of the value. */
  function enter(name: string, value: unknown): unknown {
    if (name === "note") {
      const { name: title, ...others } = value as Record<string, string>;
      if (!title || title !== title.trim()) return value;
      typed.note = title;
      return Object.keys(others).length > 0 ? others : undefined;
    }
    const field = FIT_FIELDS.find((one) => one.name === name);
    const text = field && textIn(field, value);
    if (text) typed[name] = text;
    else if (CONTROLS.includes(name)) controls[name] = value;
    else return value;
    return undefined;
  }
  for (const places of rowsByKey(given.map(({ name, value }) => JSON.stringify([name, value])))) {
    const { name, value } = given[places[0]];
    const scope = scopeOf(
      places.map((place) => given[place].response),
      responses,
    );
    const left = scope.only ? value : enter(name, value);
    if (left !== undefined) carried.push({ name, value: left, ...scope });
  }
  return { ...EMPTY_FORM, ...controls, responses, typed, carried };
}
