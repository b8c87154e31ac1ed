// The library's messages, with the page's controls for their remedies.

import {
  LIBRARY,
  type Message,
  type Remedy,
  type Voice,
  type Words,
  worded,
} from "../../core/remedies";
import { FIT_FIELDS, type Field, JOIN_FIELDS, LABELS, READ_FIELDS, type Typed } from "./fields";
import { describeLevel } from "./level";
import { ACCEPTANCE_FIELDS } from "./limits";

const LABEL_OF = new Map([
  ...Object.entries({ ...LABELS, test: LABELS.predict }),
  ...[...READ_FIELDS, ...JOIN_FIELDS, ...FIT_FIELDS, ...ACCEPTANCE_FIELDS].map(
    ({ name, label }) => [name, label] as const,
  ),
]);

const named = (option: string): string => `“${LABEL_OF.get(option)}”`;

function asTyped({ option, value }: Remedy): string {
  if (option === "interval") return describeLevel(Number(value));
  if (value === false) return "no";
  // A bare mark would pass for the sentence's own.
  return value === "." || value === "," ? `'${value}'` : String(value);
}

function asControl(remedy: Remedy): string {
  const { option, value } = remedy;
  if (!LABEL_OF.has(option)) return LIBRARY.option(remedy);
  if (value === undefined) return named(option);
  if (value === true) {
    const isField = [...READ_FIELDS, ...FIT_FIELDS].some(({ name }) => name === option);
    return `${isField ? "yes under" : "a tick at"} ${named(option)}`;
  }
  if (option === "group" && value === false) return named("noGroup");
  if (option === "batch" && value === false) return `${named("noBatch")} under ${named(option)}`;
  return `${asTyped(remedy)} under ${named(option)}`;
}

export const PAGE: Voice = {
  option: asControl,
  phrases: {
    ...LIBRARY.phrases,
    transfer: named("transfer"),
    evaluate: named("predict"),
    asSelected: "spread over the range",
    whyUnread: "Load one by itself to see why.",
    whyUnpredicted: `${named("predict")} says why.`,
    anyLength: " The command, though not this page, predicts from a file of any length.",
    savedModel: "a model that cvma saved",
    modelsPlace: `A model goes under ${named("load")}.`,
    crop: `crop:FROM:TO under ${named("preprocess")}`,
    namedJoin: `under ${named("join")} and with that name,`,
    noGroup: named("noGroup"),
    moreOuterFolds: "more rows",
    forwardCheck: `${named("compare")}, on later rows from earlier ones`,
  },
};

export function onPage(words: Words): string {
  return worded(words, PAGE);
}

const WORKBENCH_ONLY = ["transfer", "predict", ...FIT_FIELDS.map(({ name }) => name)].map(named);

/** The cause, without advice about controls that the operator's screen lacks. */
export function forOperator(words: Words): string {
  const sentences = onPage(words).split(/(?<=\.) (?=[A-Z“])/);
  const kept = sentences.filter(
    (sentence, k) => k === 0 || !WORKBENCH_ONLY.some((control) => sentence.includes(control)),
  );
  if (kept.length < sentences.length)
    kept.push("Check that the samples suit the model. If they do, the workbench has more advice.");
  return kept.join(" ");
}

/** The field where an error can be mended: best one that the user has filled. */
export function fieldAtFault(
  { remedies = [] }: Message,
  fields: readonly Field[],
  typed: Typed,
): string | undefined {
  const names = remedies
    .map(({ option }) => option)
    .filter((option) => fields.some(({ name }) => name === option));
  return names.find((name) => name in typed) ?? names[0];
}
