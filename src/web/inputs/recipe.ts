// All that a fit is made from.

import { listed } from "../../core/wording";
import { optionsOfEach } from "../../fit/responses";
import { optionsFor } from "../../io/tables/like-model";
import type { ReadOptions } from "../../io/tables/types";
import type { EitherFitOptions } from "../../options/fit-options";
import { readSettings } from "../../options/settings";
import { type Exclusion, excludedNames } from "./exclusions";
import { describeTyped, FIT_FIELDS, LABELS, optionsOf, type Typed } from "./fields";
import { isFor, type Scoped, withScope } from "./scope";
import { describeSource, type Source } from "./source";

/** An option of a saved model that no control can hold. A control that is set comes before it. */
export interface CarriedOption extends Scoped {
  readonly name: string;
  readonly value: unknown;
}

export interface FitForm {
  /** With determinations, one may be the name of their mean, and no column. */
  readonly responses: readonly string[];
  readonly determinations?: readonly string[];
  readonly classes: boolean;
  readonly scalars: readonly string[];
  readonly group: string | false | undefined;
  readonly batch?: string | false;
  readonly excluded: readonly Exclusion[];
  readonly typed: Typed;
  readonly carried?: readonly CarriedOption[];
  /** So that the page shows a saved model's training files as its fit read them. */
  readonly reading?: Pick<ReadOptions, "columns" | "keepBadRows">;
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

/** For each of the form's responses. */
export function fitOptionsOf(form: FitForm): EitherFitOptions[] {
  const { responses, determinations, classes, scalars, group, batch, excluded, typed } = form;
  const fields: Partial<EitherFitOptions> = optionsOf(FIT_FIELDS, typed);
  return optionsOfEach({ response: responses, determinations }).map(
    ({ response, determinations: own }) => {
      const carried: Partial<EitherFitOptions> = Object.fromEntries(
        (form.carried ?? [])
          .filter((one) => isFor(one, response))
          .map(({ name, value }) => [name, value]),
      );
      const exclude = excludedNames(excluded.filter((one) => isFor(one, response)));
      return {
        ...carried,
        ...fields,
        response,
        ...(fields.note && { note: { ...carried.note, ...fields.note } }),
        ...(own && { determinations: own }),
        ...(scalars.length > 0 && { scalars }),
        ...(classes && { classes }),
        ...(group !== undefined && { group }),
        ...(batch !== undefined && { batch }),
        ...(exclude.length > 0 && { exclude: [...(carried.exclude ?? []), ...exclude] }),
      };
    },
  );
}

/** One reading that serves all these fits. */
export function readingFor(each: readonly EitherFitOptions[]): ReturnType<typeof optionsFor> {
  const readings = each.map((options) => optionsFor(readSettings(options)));
  const [columns, categorical] = (["columns", "categorical"] as const).map((key) => [
    ...new Set(readings.flatMap((reading) => reading[key] ?? [])),
  ]);
  return {
    columns,
    ...(categorical.length > 0 && { categorical }),
    keepBadRows: readings.some(({ keepBadRows }) => keepBadRows),
  };
}

export function describeExcluded({ excluded, responses }: FitForm): string[] {
  return excluded.map((exclusion) => withScope(exclusion.name, exclusion, responses));
}

export function describeCarried({ carried = [], responses }: FitForm): string[] {
  return carried.map((option) =>
    withScope(`${option.name}: ${JSON.stringify(option.value)}`, option, responses),
  );
}

export function describeRecipe({ source, form }: Recipe): string {
  const { determinations, classes, scalars, group, batch, excluded, typed } = form;
  const options = [
    determinations && `${LABELS.determinations}: ${listed(determinations)}`,
    classes && LABELS.classes,
    scalars.length > 0 && `Also from ${listed(scalars)}`,
    group === false && LABELS.noGroup,
    group && `${LABELS.group}: ${group}`,
    batch === false && LABELS.noBatch,
    batch && `${LABELS.batch}: ${batch}`,
    excluded.length > 0 && `${LABELS.exclude}: ${listed(describeExcluded(form))}`,
    ...describeTyped(FIT_FIELDS, typed),
    ...describeCarried(form),
  ].filter(Boolean);
  return `Fitted on ${describeSource(source)}. ${options.join(". ") || "All options are the defaults"}.`;
}
