// X, y and groups as the data and the settings of a fit. Unlike a file's, every column of X is a predictor.

import { checkOptions, conflict } from "../../core/checks";
import type { Warning } from "../../core/errors";
import { isMissing } from "../../core/numbers";
import { option, say } from "../../core/remedies";
import { range } from "../../core/statistics";
import { quote } from "../../core/wording";
import { matchName, numberIn } from "../../dataset/columns";
import { type Column, type Data, ID_NAME } from "../../dataset/data";
import { seriesOf } from "../../io/sheets/header-series";
import { fitChecks, type Settings } from "../../options/fit-options";
import { meaningChecks, READING_RULES } from "../../options/layout";
import { readSettings } from "../../options/settings";
import { dataOf, type FrameTable, rolesOf } from "./frame-table";

/** A family with this many columns was hardly meant as scalars. */
const MANY = 10;

export interface Training {
  readonly options: { readonly id?: unknown; readonly curves?: unknown };
  readonly response: { readonly name: string | null; readonly cells: Column };
  readonly groups?: Column;
  /** The frame's index, which may name the samples. */
  readonly index?: { readonly name: string; readonly cells: Column };
  /** The columns whose type is a category. */
  readonly categories: readonly string[];
}

function freeName(wanted: string, taken: readonly string[]): string {
  return matchName(wanted, taken) === undefined ? wanted : freeName(`${wanted}_`, taken);
}

/** Where y has a value, which may be a number written as text. */
function repeats(column: Column, y: Column): boolean {
  const known = range(y.length).filter((row) => !isMissing(y[row]));
  const read = (cell: unknown): unknown => numberIn(cell) ?? cell;
  return known.length > 0 && known.every((row) => read(column[row]) === read(y[row]));
}

/** The name counts too, since pandas keeps it through a logarithm or a threshold. */
function refuseResponseAmong(
  scalars: readonly string[],
  columns: Readonly<Record<string, Column>>,
  { name, cells }: Training["response"],
): void {
  for (const scalar of scalars.filter((one) => Object.hasOwn(columns, one))) {
    const isCopy = repeats(columns[scalar], cells);
    if (!isCopy && scalar !== name) continue;
    throw conflict(
      say`The column ${quote(scalar)} of X has the ${isCopy ? "values" : "name"} of y, and the response cannot be a predictor. Drop it from X, or list only the predictors in ${option("scalars")}.${isCopy ? "" : " If it is another quantity, rename it."}`,
    );
  }
}

function idWarning(name: string): Warning {
  const message = say`The column ${quote(name)} was taken to name the samples, and is no predictor. Confirm that with ${option("id", name)}, or predict from it with ${option("id", false)}.`;
  return { code: "id-column", ...message };
}

function familyWarnings(scalars: readonly string[]): Warning[] {
  return seriesOf(scalars)
    .filter(({ places }) => places.length >= MANY)
    .map(({ name, places }) => ({
      code: "stray-column",
      ...say`The ${places.length} columns of the family ${quote(name)} were fitted as scalars. If they are a curve, list every curve in ${option("curves")}.`,
    }));
}

export function readTraining(
  table: FrameTable,
  { options, response, groups, index, categories }: Training,
): { data: Data; settings: Settings; warnings: Warning[] } {
  const { id: wantedId, curves, ...rest } = options;
  const given = checkOptions(rest, fitChecks());
  if (groups && given.group !== undefined)
    throw conflict(say`${option("group")} and the parameter \`group\` both group rows. Give one.`);
  const asked = checkOptions(
    { curves, id: wantedId === false ? [] : typeof wantedId === "string" ? [wantedId] : wantedId },
    meaningChecks(),
  );
  const isIndexAsked = index && wantedId === index.name && !table.names.includes(index.name);
  const labelling = [given.group, given.batch].filter((name) => typeof name === "string");
  const layout = { ...asked, ...(isIndexAsked && { id: [] }), rules: READING_RULES };
  const roles = rolesOf(table, { layout, columns: [...(given.scalars ?? []), ...labelling] });

  const others = roles.otherPlaces.map((place) => roles.names[place]);
  const spelled = (names: readonly string[]): string[] =>
    names.map((name) => matchName(name, others) ?? name);
  const ofX = roles.id.filter((name) => asked.id || !spelled(given.scalars ?? []).includes(name));
  const spoken = [...ofX, ...spelled(labelling)];
  const scalars = given.scalars ?? others.filter((name) => !spoken.includes(name));
  const categorical = [
    ...(given.categorical ?? []),
    ...scalars.filter((name) => matchName(name, categories) !== undefined),
  ];
  const data = dataOf(table, { ...roles, id: ofX, layout: { ...layout, categorical } });
  refuseResponseAmong(spelled(scalars), data.columns, response);

  const isIndexId =
    isIndexAsked ||
    (index &&
      !asked.id &&
      ofX.length === 0 &&
      ID_NAME.test(index.name) &&
      !others.includes(index.name));
  const id = isIndexId ? [index.name] : ofX;
  // y takes the place of an unused column of its name.
  const used = [...spelled(scalars), ...spoken].filter((one) => others.includes(one));
  const name = freeName(response.name ?? "y", [...used, ...id]);
  const group = freeName("groups", [...others, name]);
  const columns = {
    ...(isIndexId && { [index.name]: index.cells }),
    ...data.columns,
    [name]: response.cells,
    ...(groups && { [group]: groups }),
  };
  const isChosen = given.scalars !== undefined;
  return {
    data: { ...data, columns, layout: { ...layout, ...((id.length > 0 || asked.id) && { id }) } },
    settings: readSettings({
      ...given,
      response: name,
      scalars,
      categorical: [...new Set(categorical)],
      ...(groups && { group }),
    }),
    warnings: [
      ...(isChosen || asked.id ? [] : ofX.filter((one) => !labelling.includes(one)).map(idWarning)),
      ...roles.warnings,
      ...(isChosen || asked.curves ? [] : familyWarnings(scalars)),
    ],
  };
}
