// The library's messages, with the command's flags for their remedies.

import { LIBRARY, type Remedy, type Voice, type Words, worded } from "../core/remedies";
import { flagOf, shellWord } from "../report/command-line";

function argument(text: string): string {
  // A value may come from a file, and must not steer the terminal.
  if (/\p{Cc}/u.test(text)) return JSON.stringify(text);
  // A bare mark would pass for the sentence's own.
  return text === "." || text === "," ? `'${text}'` : shellWord(text);
}

function asFlag({ option, value }: Remedy): string {
  if (option === "part") return "FILE#PART";
  if (value === false) return flagOf(`no-${option}`);
  if (value === true || value === undefined) return flagOf(option);
  return `${flagOf(option)} ${argument(String(value))}`;
}

export const COMMAND: Voice = {
  option: asFlag,
  phrases: {
    transfer: "`cvma transfer`",
    evaluate: "`cvma evaluate`",
    worker: "cvma worker",
    asSelected: "as `cvma select` picks them",
    checkReading: "check how it is read with `cvma inspect`",
    whyUnread: "`cvma inspect FILE` says why.",
    whyUnpredicted: "`cvma predict` says why.",
    anyLength: " `cvma predict` takes a file of any length.",
    savedModel: "what `cvma fit --out` or serializeModel wrote",
    modelsPlace: "A model goes before the samples, as in `cvma predict MODEL DATA`.",
    idWithComma: " An id with a comma goes in double quotes, or in a file, as --exclude @FILE.",
    crop: "--preprocess crop:FROM:TO",
    namedJoin: "with --join NAME=FILE",
    noGroup: "--no-group",
    moreOuterFolds: "more rows, more --outer-folds",
    forwardCheck: "validate --outer forward",
  },
};

export function inFlags(words: Words): string {
  return worded(words, COMMAND);
}

/** A batch's job is a line of JSON, whose keys are the library's options. */
export function inJobWords(words: Words): string {
  const { crop, namedJoin, noGroup } = LIBRARY.phrases;
  return worded(words, { ...LIBRARY, phrases: { ...COMMAND.phrases, crop, namedJoin, noGroup } });
}
