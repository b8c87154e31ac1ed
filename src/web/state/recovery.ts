// Loaded models meet their training files.

import { listed } from "../../core/wording";
import type { FitForm } from "../inputs/recipe";
import { NO_SOURCE, type Picked, type Source } from "../inputs/source";
import type { Recovered } from "../work/recovering";
import { formIn } from "./derived";
import type { Result } from "./jobs";
import { filesOf } from "./sources";
import type { Change } from "./state";

function withOwnFiles({ source, places }: Recovered, present: Source): Source {
  const [own, left] = [filesOf(present), [...places]];
  const take = ({ length }: readonly Picked[]): Picked[] =>
    left.splice(0, length).map((place) => own[place]);
  return {
    ...source,
    files: take(source.files),
    joined: source.joined.map((one) => ({ ...one, files: take(one.files) })),
  };
}

function columnsIn({ responses, determinations = [], scalars, group, batch }: FitForm): string[] {
  return [...responses, ...determinations, ...scalars, group || [], batch || []].flat();
}

/** With changed files the models stay as they were, and so are out of date. */
export function restoreRecipe(recovered: Recovered): Change {
  return (state) => {
    if (!state.models) return state;
    const { table, changed } = recovered;
    const form = formIn(table, recovered.form);
    const absent = columnsIn(recovered.form).filter((name) => !columnsIn(form).includes(name));
    const caveats = [...recovered.caveats];
    if (absent.length > 0) caveats.push(`These columns could not be chosen: ${listed(absent)}.`);
    const source = withOwnFiles(recovered, state.sources.training);
    const isExact = changed.length === 0;
    const { list } = state.models;
    const isAsFitted =
      isExact &&
      form.responses.length === list.length &&
      !list.some(({ summary }) => summary.transfers);
    return {
      ...state,
      form,
      sources: { ...state.sources, training: source },
      models: {
        ...state.models,
        recipe: { source: isExact ? source : NO_SOURCE, form },
        table: isAsFitted ? table : undefined,
        caveats,
      },
      jobs: { ...state.jobs, training: undefined },
    };
  };
}

export function adoptRecovered(result: Result<"recover">): Change {
  return typeof result === "object" && result.changed.length === 0
    ? restoreRecipe(result)
    : (state) => state;
}
