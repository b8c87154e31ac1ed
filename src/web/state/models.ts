// Changes to the fit's form, and to which models are in use.

import type { ValidateOptions } from "../../validate/options";
import { type Exclusion, toggled } from "../inputs/exclusions";
import { describeRecipe, type FitForm } from "../inputs/recipe";
import { describeFiles, describeSource, NO_SOURCE, type Picked } from "../inputs/source";
import { formOf, recipeOf } from "./derived";
import type { Result } from "./jobs";
import { isSame } from "./same";
import type { Change, Models, State } from "./state";
import { retry } from "./store";

export function setForm(change: Partial<FitForm>): Change {
  return (state) => ({ ...state, form: { ...state.form, ...change } });
}

/** With no `response`, it is for all. */
export function toggleExcluded(exclusion: Exclusion, response?: string): Change {
  return (state) => {
    const { excluded, responses } = formOf(state);
    const some = response === undefined ? responses : [response];
    const all = [...new Set([...responses, ...some])];
    return setForm({ excluded: toggled(excluded, exclusion, some, all) })(state);
  };
}

/** A second click leaves the same fit running, and tries a failed or a cancelled one again. */
export const askFit: Change = (state) => {
  if (formOf(state).responses.length === 0) return state;
  const fit = state.jobs.fit?.status === "running" ? state.jobs.fit : undefined;
  return { ...state, askedFit: recipeOf(state), jobs: { ...state.jobs, fit } };
};

/** Of the model that is shown. It goes on when another is shown. */
export function askComparison(outer: ValidateOptions["outer"]): Change {
  return (state) => {
    const compare = state.jobs.compare?.status === "running" ? state.jobs.compare : undefined;
    const askedComparison = { place: state.shown, outer };
    return { ...state, askedComparison, jobs: { ...state.jobs, compare } };
  };
}

export function adoptComparison(comparison: Result<"compare">): Change {
  return (state) => {
    const { models, askedComparison } = state;
    if (!models || !askedComparison) return state;
    const comparisons = models.list.map((_, place) =>
      place === askedComparison.place ? comparison : models.comparisons?.[place],
    );
    return { ...state, models: { ...models, comparisons }, askedComparison: undefined };
  };
}

export function askLoad(files: readonly Picked[]): Change {
  return (state) => ({ ...state, askedLoad: files });
}

/** A fit that is still running would replace them unasked, so it stops. */
function withModels(state: State, models: Models): State {
  const response = state.models?.list[state.shown].summary.response;
  const shown = models.list.findIndex(({ summary }) => summary.response === response);
  return {
    ...state,
    models,
    shown: Math.max(0, shown),
    askedFit: undefined,
    askedLoad: undefined,
    askedComparison: undefined,
    askedExport: undefined,
    jobs: {
      ...state.jobs,
      report: undefined,
      predict: undefined,
      test: undefined,
      transfer: undefined,
      monitor: undefined,
    },
  };
}

/** Firefox reads a file that has changed with no complaint, so the fit may be the first to have seen it. */
export function adoptFitted({ models: list, table, form }: Result<"fit">): Change {
  return (state) => {
    if (!state.askedFit) return state;
    const recipe = { ...state.askedFit, form };
    const shown = state.jobs.training?.result?.[0];
    const hasChanged =
      shown && isSame(recipe.source, state.sources.training) && !isSame(shown.files, table.files);
    const loss = state.models?.untransferred
      ? " Unlike the one before it, this model is not transferred."
      : "";
    const adopted = withModels(state, {
      list,
      origin: describeRecipe(recipe) + loss,
      recipe,
      table,
    });
    return hasChanged ? retry("training")(adopted) : adopted;
  };
}

export function adoptLoaded(list: Result<"load">): Change {
  return (state) =>
    withModels(state, { list, origin: `Loaded from ${describeFiles(state.askedLoad ?? [])}.` });
}

export function describeStandards({ sources: { standards, first } }: State): string {
  const pairs = first.files.length > 0 ? `, paired with ${describeSource(first)}` : "";
  return `Transferred with ${describeSource(standards)}${pairs}.`;
}

/** The standards are spent: left in place, they would transfer the new models once more. */
export const adoptTransferred: Change = (state) => {
  const list = state.jobs.transfer?.result?.models;
  if (!list) return state;
  const origin = `${state.models?.origin} ${describeStandards(state)}`;
  const sources = { ...state.sources, first: NO_SOURCE, standards: NO_SOURCE };
  return withModels(
    { ...state, sources },
    { list, origin, recipe: state.models?.recipe, untransferred: state.models },
  );
};

export const undoTransfer: Change = (state) => {
  const former = state.models?.untransferred;
  return former ? withModels(state, former) : state;
};

export function showModel(shown: number): Change {
  return (state) => ({
    ...state,
    shown,
    askedExport: undefined,
    jobs: { ...state.jobs, report: undefined, test: undefined, monitor: undefined },
  });
}
