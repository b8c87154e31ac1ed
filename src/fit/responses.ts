// One response, or several.

import { oneOrMore, text } from "../base/checks";
import type { EitherFitOptions, FitOptions, Settings } from "../data/options";
import { readSettings } from "../data/settings";

export type Several<Options> = Omit<Options, "response"> & {
  /** Each gets the model that it would get alone. */
  response: readonly string[];
};

export interface SeveralFitOptions extends Several<FitOptions> {}

export type OneOrSeveral<Options> = Omit<Options, "response"> & {
  response: string | readonly string[];
};

export type AnyFitOptions = OneOrSeveral<EitherFitOptions>;

export function settingsOfEach(options: AnyFitOptions): Settings[] {
  if (!Array.isArray(options?.response)) return [readSettings(options)];
  return oneOrMore(text)(options.response, "response").map((response) =>
    readSettings({ ...options, response }),
  );
}
