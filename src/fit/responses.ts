// One response, or several.

import { oneOrMore, text } from "../core/checks";
import type { EitherFitOptions, FitOptions, Settings } from "../options/fit-options";
import { readSettings } from "../options/settings";

export type Several<Options> = Omit<Options, "response"> & {
  /** Each gets the model that it would get alone. */
  response: readonly string[];
};

export interface SeveralFitOptions extends Several<FitOptions> {}

export type OneOrSeveral<Options> = Omit<Options, "response"> & {
  response: string | readonly string[];
};

export type AnyFitOptions = OneOrSeveral<EitherFitOptions>;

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
