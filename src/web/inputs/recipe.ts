// All that a fit is made from.

import { listed } from "../../core/wording";
import type { EitherFitOptions } from "../../options/fit-options";
import { type Exclusion, excludedNames } from "./exclusions";
import { describeTyped, FIT_FIELDS, LABELS, optionsOf, type Typed } from "./fields";
import { describeSource, type Source } from "./source";

export interface FitForm {
  readonly responses: readonly string[];
  readonly classes: boolean;
  readonly scalars: readonly string[];
  readonly group: string | false | undefined;
  readonly excluded: readonly Exclusion[];
  readonly typed: Typed;
}

export const EMPTY_FORM: FitForm = {
  responses: [],
  classes: false,
  scalars: [],
  group: undefined,
  excluded: [],
  typed: {},
};

export interface Recipe {
  readonly source: Source;
  readonly form: FitForm;
}

export function fitOptionsOf(form: FitForm, response: string): EitherFitOptions {
  const { classes, scalars, group, excluded, typed } = form;
  return {
    ...optionsOf(FIT_FIELDS, typed),
    response,
    scalars,
    ...(classes && { classes }),
    ...(group !== undefined && { group }),
    ...(excluded.length > 0 && { exclude: excludedNames(excluded) }),
  };
}

export function describeRecipe({ source, form }: Recipe): string {
  const { classes, scalars, group, excluded, typed } = form;
  const options = [
    classes && LABELS.classes,
    scalars.length > 0 && `Also from ${listed(scalars)}`,
    group === false && LABELS.noGroup,
    group && `${LABELS.group}: ${group}`,
    excluded.length > 0 && `${LABELS.exclude}: ${listed(excludedNames(excluded))}`,
    ...describeTyped(FIT_FIELDS, typed),
  ].filter(Boolean);
  return `Fitted on ${describeSource(source)}. ${options.join(". ") || "All options are the defaults"}.`;
}
