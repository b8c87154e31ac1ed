// What follows from the state with no work.

import { holdsNumbers } from "../../dataset/columns";
import type { Table } from "../../io/tables/types";
import type { AnyModel } from "../../model/format/model";
import type { Comparison } from "../../report/comparison-section";
import { type Exclusion, holdingIn } from "../inputs/exclusions";
import type { FitForm, Recipe } from "../inputs/recipe";
import { inForce, isFor } from "../inputs/scope";
import { latestOf, type Slot } from "./jobs";
import { isSame } from "./same";
import type { State } from "./state";

/** For showing. While the files are being read again, it is the one before. */
export function tableIn({ jobs }: State, slot: Slot): Table | undefined {
  return latestOf<Slot>(jobs[slot])?.[0];
}

/** All but the ids. */
export function valueColumns({ columns, layout }: Table): string[] {
  return Object.keys(columns).filter((name) => !layout.id?.includes(name));
}

/** A class may be only in the files' paths. */
export function responseColumns(table: Table): string[] {
  return [...valueColumns(table), ...Object.keys(table.pathColumns ?? {})];
}

export function groupColumns({ columns, pathColumns }: Table): string[] {
  return Object.keys({ ...columns, ...pathColumns });
}

export function numberColumns(table: Table): string[] {
  return valueColumns(table).filter((name) => holdsNumbers(table.columns[name]));
}

/** With only the columns and samples that the table has, and only what bears on its responses. */
export function formIn(table: Table, form: FitForm): FitForm {
  const names = responseColumns(table);
  const isThere = (name: string): boolean => names.includes(name);
  const ifThere = (name?: string | false): typeof name =>
    name && !groupColumns(table).includes(name) ? undefined : name;
  const determinations = form.determinations?.filter(isThere) ?? [];
  const hasMeans =
    determinations.length > 0 || form.carried?.some(({ name }) => name === "determinations");
  const obvious = form.responses.length === 0 ? numberColumns(table) : [];
  const responses =
    obvious.length === 1
      ? obvious
      : form.responses.filter((name) => isThere(name) || (name && hasMeans));
  const carried = inForce(form.carried ?? [], responses);
  return {
    ...form,
    responses,
    determinations: determinations.length > 0 ? determinations : undefined,
    excluded: inForce(holdingIn(table, form.excluded), responses),
    scalars: form.scalars.filter(
      (name) => isThere(name) && ![...responses, ...determinations].includes(name),
    ),
    group: ifThere(form.group),
    batch: ifThere(form.batch),
    carried: carried.length > 0 ? carried : undefined,
  };
}

/** The form as it is shown. */
export function formOf(state: State): FitForm {
  const table = tableIn(state, "training");
  return table ? formIn(table, state.form) : state.form;
}

/** Those that hold for these responses: by default, for every one that is chosen. */
export function excludedFrom(state: State, responses = formOf(state).responses): Exclusion[] {
  return formOf(state).excluded.filter((one) => responses.every((name) => isFor(one, name)));
}

export function recipeOf(state: State): Recipe {
  return { source: state.sources.training, form: formOf(state) };
}

export function isCurrent(state: State, recipe?: Recipe): boolean {
  return isSame(recipe, recipeOf(state));
}

/** Whether the models were fitted with other files or options than the page now has. */
export function isOutdated(state: State): boolean {
  const recipe = state.models?.recipe;
  if (!recipe) return false;
  // Until restored files are read, it is not known what the form comes to.
  const isUnread = state.jobs.training?.status === "running" && !tableIn(state, "training");
  return isUnread ? !isSame(recipe.source, state.sources.training) : !isCurrent(state, recipe);
}

export function shownModel({ models, shown }: State): AnyModel | undefined {
  return models?.list[shown];
}

export function shownComparison({ models, shown }: State): Comparison | undefined {
  return models?.comparisons?.[shown];
}
