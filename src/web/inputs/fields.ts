// Options as form fields. An empty field is an option that is not given.

import { parseDecimal } from "../../core/numbers";
import { splitMissing } from "../../io/cells/missing";
import { TRANSFORMS, WEIGHTINGS } from "../../options/fit-options";
import { listItems } from "../../report/command-line";

export interface Field {
  /** The option's name. */
  readonly name: string;
  readonly label: string;
  /** What is shown while it is empty. */
  readonly hint: string;
  readonly choices?: readonly string[];
  readonly parse?: (text: string) => unknown;
}

/** The text in each field that has any, by its option's name. */
export type Typed = Readonly<Record<string, string>>;

/** Text that is no number goes on as it is, for the library to say what is wrong with it. */
function asNumber(text: string): number | string {
  const value = parseDecimal(text);
  return Number.isNaN(value) ? text : value;
}

const asSpan = (text: string): unknown[] => text.split(":").map(asNumber);
const isYes = (text: string): boolean => text === "yes";
const MARKS = [".", ","];

export const READ_FIELDS: readonly Field[] = [
  { name: "missing", label: "Missing values", hint: "such as 0, -999", parse: splitMissing },
  { name: "id", label: "Id columns", hint: "guessed", parse: listItems },
  { name: "joinId", label: "Id in the joined table", hint: "guessed", parse: listItems },
  { name: "joinByRow", label: "Join row by row", hint: "no", choices: ["yes"], parse: isYes },
  { name: "curves", label: "Curves", hint: "guessed", parse: listItems },
  { name: "samples", label: "Samples are in", hint: "guessed", choices: ["rows", "columns"] },
  { name: "sheet", label: "Sheet", hint: "the one with the data" },
  {
    name: "separator",
    label: "Separator",
    hint: "guessed",
    choices: [",", ";", "|", "tab", "space"],
  },
  { name: "decimal", label: "Decimal mark", hint: "guessed", choices: MARKS },
  { name: "thousands", label: "Thousands", hint: "guessed", choices: MARKS },
  { name: "skip", label: "Lines to skip", hint: "guessed", parse: asNumber },
  { name: "encoding", label: "Encoding", hint: "guessed" },
  { name: "time", label: "Time column", hint: "if a row is one observation" },
  { name: "window", label: "Span of time", hint: "such as 0:730", parse: asSpan },
  { name: "variable", label: "Array of curves", hint: "in a .mat or .npz file" },
  { name: "grid", label: "Array of the grid", hint: "in a .mat or .npz file" },
];

export const JOIN_FIELDS: readonly Field[] = [
  { name: "part", label: "Its sheet or array", hint: "the one with the data" },
  { name: "name", label: "Its curve's name", hint: "if it has a curve" },
];

export const PREPROCESS: Field = {
  name: "preprocess",
  label: "Preprocessing",
  hint: "such as crop:900:1000,snv",
  parse: listItems,
};

export const FIT_FIELDS: readonly Field[] = [
  {
    name: "note",
    label: "The model's name",
    hint: "such as Fat in mince",
    parse: (name) => ({ name }),
  },
  PREPROCESS,
  {
    name: "linear",
    label: "Linear, with coefficients",
    hint: "no",
    choices: ["yes"],
    parse: isYes,
  },
  { name: "anonymous", label: "Anonymous, to share", hint: "no", choices: ["yes"], parse: isYes },
  { name: "categorical", label: "Levels", hint: "columns of numbered levels", parse: listItems },
  { name: "transform", label: "Response scale", hint: "as it is", choices: TRANSFORMS },
  {
    name: "robust",
    label: "Set wrong rows aside",
    hint: "to suit the candidates",
    choices: ["yes", "no"],
    parse: isYes,
  },
  { name: "bounds", label: "Bounds", hint: "such as 0:100, or none" },
  { name: "folds", label: "Folds", hint: "10", parse: asNumber },
  { name: "split", label: "Split", hint: "random", choices: ["interleaved", "contiguous"] },
  { name: "seed", label: "Seed", hint: "1", parse: asNumber },
  { name: "candidates", label: "Candidates", hint: "auto", choices: ["nested", "subsets"] },
  { name: "components", label: "Components", hint: "to suit the rows", parse: asNumber },
  { name: "minComponents", label: "Fewest components", hint: "1", parse: asNumber },
  { name: "weighting", label: "Weights", hint: "to suit the candidates", choices: WEIGHTINGS },
  { name: "top", label: "Best scalars", hint: "as needed", parse: asNumber },
  { name: "screen", label: "Subsets to try", hint: "all", parse: asNumber },
  { name: "tau", label: "Penalty", hint: "ml, reml or a number", parse: asNumber },
  { name: "knots", label: "Knots", hint: "6", parse: asNumber },
  { name: "smooth", label: "Smoothing", hint: "no", choices: ["yes"], parse: isYes },
  { name: "parsimony", label: "Parsimony", hint: "no", choices: ["yes"], parse: isYes },
];

/** The controls that messages refer to, other than those fields. */
export const LABELS = {
  response: "What to predict",
  scalars: "Other columns to predict from",
  group: "Rows that belong together",
  noGroup: "Each row stands alone",
  batch: "Batch column",
  noBatch: "There are no batches",
  determinations: "Repeated determinations",
  classes: "The numbers stand for classes",
  join: "Tables to join",
  exclude: "Excluded samples",
  dates: "Order of day, month and year",
  interval: "Intervals cover (%)",
  from: "On the first instrument",
  load: "Load a model",
  compare: "Compare with tuned PLS",
  predict: "Predict new samples",
  transfer: "Transfer the model",
};

export function withText(typed: Typed, name: string, text: string): Typed {
  const { [name]: _, ...others } = typed;
  return text === "" ? others : { ...others, [name]: text };
}

function filled(fields: readonly Field[], typed: Typed): Field[] {
  return fields.filter(({ name }) => typed[name]?.trim());
}

export function optionsOf(fields: readonly Field[], typed: Typed): Record<string, unknown> {
  return Object.fromEntries(
    filled(fields, typed).map(({ name, parse = String }) => [name, parse(typed[name].trim())]),
  );
}

export function describeTyped(fields: readonly Field[], typed: Typed): string[] {
  return filled(fields, typed).map(({ name, label }) => `${label}: ${typed[name].trim()}`);
}
