// One response, or several.

import { oneOrMore, text } from "../base/checks";
import type { FitOptions, Settings } from "../data/options";
import { readSettings } from "../data/settings";

export interface SeveralFitOptions extends Omit<FitOptions, "response"> {
  /** Each gets the model that it would get alone. */
  response: readonly string[];
}

export type AnyFitOptions = Omit<FitOptions, "response"> & { response: string | readonly string[] };

export function settingsOfEach(options: AnyFitOptions): Settings[] {
  if (!Array.isArray(options?.response)) return [readSettings(options)];
  return oneOrMore(text)(options.response, "response").map((response) =>
    readSettings({ ...options, response }),
  );
}
