// One response, or several.

import { oneOrMore, text } from "../core/checks";
import type { ClassModel, Model } from "../model/format/model";
import type { FitOptions, Settings } from "../options/fit-options";
import { readSettings } from "../options/settings";

export type Names = string | readonly string[];

/** Options whose `response` and `classes` decide the type of the result. */
export type Asking<Options, Responses, Classes> = Omit<Options, "response" | "classes"> & {
  /** The column to predict. With several, each gets the result that it would get alone. */
  response: Responses;
  /** Whether the response is a class. */
  classes?: Classes;
};

/** Options of unknown type get one result, for a number. */
export type ForEach<Responses, Result> = Responses extends string ? Result : Result[];
export type ModelOf<Classes> = Classes extends true ? ClassModel : Model;

export type AnyFitOptions = Asking<FitOptions, Names, boolean>;

export function optionsOfEach<Options extends { response: unknown }>(
  options: Options,
): (Options & { response: string })[] {
  if (!Array.isArray(options?.response)) return [options as Options & { response: string }];
  return oneOrMore(text)(options.response, "response").map((response) => ({
    ...options,
    response,
  }));
}

export function settingsOfEach(options: AnyFitOptions): Settings[] {
  return optionsOfEach(options).map(readSettings);
}
