import { withClassesFound } from "../../dataset/classes";
import { stagesOfEach } from "../../fit/fit";
import type { Table } from "../../io/tables/types";
import type { AnyModel } from "../../model/format/model";
import type { EitherFitOptions } from "../../options/fit-options";
import { readSettings } from "../../options/settings";
import { borrowed } from "../../pool/borrow";
import { spreadStages } from "../../pool/spread";
import type { Comparison } from "../../report/comparison-section";
import { cellsAgainstPls, describeAgainstPls, describeScoredRows } from "../../validate/describe";
import type { ValidateOptions } from "../../validate/options";
import { validate } from "../../validate/validate";
import { holdingIn } from "../inputs/exclusions";
import { type FitForm, fitOptionsOf, type Recipe, readingFor } from "../inputs/recipe";
import { onProgress } from "./progress";
import { read } from "./reading";

export interface Fitted {
  readonly models: readonly AnyModel[];
  readonly table: Table;
  /** With only the exclusions that hold in that table. */
  readonly form: FitForm;
}

/** It reads for itself, as the command does, so no fit is ever of a table that other options gave. */
export async function fit({ source, form: asked }: Recipe): Promise<Fitted> {
  const [table] = await read(source, [readingFor(fitOptionsOf(asked))]);
  const form = { ...asked, excluded: holdingIn(table, asked.excluded) };
  const each = fitOptionsOf(form).map((options) => withClassesFound(table, readSettings(options)));
  const helpers = borrowed(navigator.hardwareConcurrency - 1);
  const models = await spreadStages(stagesOfEach(table, each, onProgress), table, helpers);
  return { models, table, form };
}

export function compare(
  table: Table,
  options: EitherFitOptions,
  outer: ValidateOptions["outer"],
): Comparison {
  const validation = validate(table, { ...options, outer, onProgress });
  return {
    verdict: describeAgainstPls(validation),
    method: describeScoredRows(validation),
    ...cellsAgainstPls(validation),
    warnings: validation.warnings,
  };
}
