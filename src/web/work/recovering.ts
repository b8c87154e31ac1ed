// From saved models and their training files, the recipe that fits them again.

import { version } from "../../../package.json";
import { CvmaError } from "../../core/errors";
import { listed } from "../../core/wording";
import { holdsClasses } from "../../dataset/classes";
import { matchName } from "../../dataset/columns";
import { withKnownMeans } from "../../dataset/determinations";
import { excludedRows } from "../../dataset/excluded";
import type { Table } from "../../io/tables/types";
import type { AnyModel } from "../../model/format/model";
import { exclusionsByNumber } from "../../model/format/slim";
import { knownOptions } from "../../options/fit-options";
import { type Exclusion, exclusionAt } from "../inputs/exclusions";
import { withText } from "../inputs/fields";
import { type CarriedOption, type FitForm, fitOptionsOf, readingFor } from "../inputs/recipe";
import { formFrom, typedReading } from "../inputs/saved-options";
import { scopeOf } from "../inputs/scope";
import type { Source } from "../inputs/source";
import { isSame } from "../state/same";
import { read } from "./reading";
import { groupsOf, matchFiles, sourceLike } from "./training-files";

export interface Recovered {
  readonly source: Source;
  /** For each file of `source`, its place among those given: what leaves a worker is a copy. */
  readonly places: readonly number[];
  readonly form: FitForm;
  readonly table: Table;
  /** The files that are not known to be as they were. With any, the recipe is only offered. */
  readonly changed: readonly string[];
  /** Why a new fit may not give the same models. */
  readonly caveats: readonly string[];
}

/** A layout has the id columns even where they were guessed, so they are named only if need be. */
async function readLike(
  { layout }: AnyModel,
  files: Omit<Source, "typed">,
  form: FitForm,
): Promise<[Source, Table]> {
  const typed = typedReading(layout);
  const reading = [{ ...readingFor(fitOptionsOf(form)), ...form.reading }];
  const guessing = { ...files, typed: withText(typed, "id", "") };
  const [guessed] = await read(guessing, reading).catch(() => []);
  if (guessed && isSame(guessed.layout.id, layout.id)) return [guessing, guessed];
  const source = { ...files, typed };
  return [source, (await read(source, reading))[0]];
}

/** The command takes `FAT` for the column `fat`, and a control does not. */
function withColumnsOf(table: Table, form: FitForm): FitForm {
  const own = (name: string): string =>
    matchName(name, Object.keys({ ...table.columns, ...table.pathColumns })) ?? name;
  return {
    ...form,
    responses: form.responses.map(own),
    determinations: form.determinations?.map(own),
    scalars: form.scalars.map(own),
    group: form.group && own(form.group),
    batch: form.batch && own(form.batch),
    carried: form.carried?.map((option) => ({ ...option, only: option.only?.map(own) })),
  };
}

function exclusionsOf({ summary }: AnyModel): string[] {
  return (summary.options.exclude ?? exclusionsByNumber(summary)).map(String);
}

function rowsCalled(table: Table, { summary: { options } }: AnyModel, exclude: string[]): number[] {
  try {
    return excludedRows(withKnownMeans(table, options), { ...options, exclude });
  } catch (error) {
    if (error instanceof CvmaError) return [];
    throw error;
  }
}

/** `lost` has the names that tell no sample: in a changed file, a row's number does not. */
function withExclusions(
  table: Table,
  form: FitForm,
  models: readonly AnyModel[],
  isChanged: boolean,
): [FitForm, lost: string[]] {
  const clicked = new Map<string, Exclusion & { only: string[] }>();
  const carried: CarriedOption[] = [...(form.carried ?? [])];
  const lost = new Set<string>();
  for (const [k, model] of models.entries()) {
    const [response, unclickable] = [form.responses[k], [] as string[]];
    for (const name of exclusionsOf(model)) {
      const isNumber = !table.layout.id || /^row #?\d+$/.test(name);
      const rows = isChanged && isNumber ? [] : rowsCalled(table, model, [name]);
      const samples = rows.map((row) => exclusionAt(table, row));
      if (rows.length === 0) lost.add(name);
      // A click takes all the scans of a sample, and this may be one of them.
      else if (
        rowsCalled(
          table,
          model,
          samples.map((one) => one.name),
        ).length > rows.length
      )
        unclickable.push(name);
      else
        for (const sample of samples) {
          const only = [...new Set([...(clicked.get(sample.name)?.only ?? []), response])];
          clicked.set(sample.name, { ...sample, only });
        }
    }
    if (unclickable.length > 0)
      carried.push({ name: "exclude", value: unclickable, ...scopeOf([response], form.responses) });
  }
  const excluded = [...clicked.values()].map(({ only, ...sample }) => ({
    ...sample,
    ...scopeOf(only, form.responses),
  }));
  return [{ ...form, excluded, carried }, [...lost]];
}

function caveatsOf(model: AnyModel, table: Table, form: FitForm): string[] {
  const { layout, summary } = model;
  const known = knownOptions(summary.options);
  const differing = (a: object, b: object): string[] =>
    Object.keys({ ...a, ...b }).filter((key) => !isSame(Reflect.get(a, key), Reflect.get(b, key)));
  const lost = [
    ...Object.keys(summary.options).filter((name) => !Object.hasOwn(known, name)),
    // The levels follow from the fit's options, and the rules from the release.
    ...differing(layout, table.layout).filter((name) => name !== "categorical" && name !== "rules"),
  ];
  const isNumberNow =
    summary.options.classes &&
    !fitOptionsOf(form).some(({ classes }) => classes) &&
    !holdsClasses(table, summary.response);
  if (isNumberNow) lost.push("classes");
  return [
    lost.length > 0 && `These options could not be restored: ${listed(lost)}.`,
    summary.version !== version &&
      `The model is from cvma ${summary.version}, and this is ${version}, so a new fit may differ.`,
    summary.transfers && "A new fit gives the model as it was before its transfer.",
  ].filter((caveat) => typeof caveat === "string");
}

/** A text says what is still needed. Nothing comes of other data. */
export async function recover(
  given: Omit<Source, "typed">,
  models: readonly AnyModel[],
): Promise<Recovered | string | undefined> {
  if (models.every(({ files }) => !files?.length))
    return "The loaded model does not say which files it was fitted on, so its options are not restored. Its report lists them.";
  const groups = await groupsOf(given);
  const matches = models.map((model) => matchFiles(model, groups));
  const [match] = matches;
  if (!match || matches.some((other) => !isSame(other?.found, match.found))) {
    const own = models.find((_, k) => matches[k]?.changed.length === 0);
    return (
      own &&
      `The loaded models were fitted on different files. To restore the options of ${own.summary.response}, load it by itself.`
    );
  }
  if (match.lacking.length > 0)
    return `The loaded model was also fitted on ${listed(match.lacking)}. Give that too, and its options will be restored.`;

  const changed = [...new Set(matches.flatMap((one) => one?.changed ?? []))];
  const saved = formFrom(models);
  const keepBadRows = models.some((model) => exclusionsOf(model).length > 0);
  const reading = { columns: readingFor(fitOptionsOf(saved)).columns, keepBadRows };
  const [source, table] = await readLike(models[0], sourceLike(models[0], match), {
    ...saved,
    reading,
  });
  const [form, lost] = withExclusions(
    table,
    withColumnsOf(table, { ...saved, reading }),
    models,
    changed.length > 0,
  );
  const caveats = new Set(models.flatMap((model) => caveatsOf(model, table, form)));
  if (lost.length > 0)
    caveats.add(
      `These exclusions could not be restored, since they may not mean the same samples here: ${listed(lost)}.`,
    );
  const [all, used] = [given, source].map((one) =>
    [one, ...one.joined].flatMap(({ files }) => files),
  );
  const places = used.map((picked) => all.indexOf(picked));
  return { source, places, form, table, changed, caveats: [...caveats] };
}
