// The library's messages name the command's flags. These are the page's words for the same.

import { FIT_FIELDS, type Field, JOIN_FIELDS, LABELS, READ_FIELDS, type Typed } from "./fields";
import { describeLevel } from "./level";

const LABEL_OF: Record<string, string> = {
  ...LABELS,
  ...Object.fromEntries(
    [...READ_FIELDS, ...JOIN_FIELDS, ...FIT_FIELDS].map(({ name, label }) => [name, label]),
  ),
};

const named = (option: string): string => `“${LABEL_OF[option]}”`;

/** Advice that needs more than a flag's label. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/`cvma inspect FILE` says why/g, "Load one by itself to see why"],
  [/check how it is read with `cvma inspect`/g, "check how it was read"],
  [/`cvma predict` takes/g, "The command, though not this page, predicts from"],
  [/ `cvma predict` says why\./g, ""],
  [/, as `cvma select` picks them/g, ", spread over the range"],
  [/`?cvma transfer`?/g, named("transfer")],
  [/`?cvma evaluate`?/g, named("predict")],
  [/ Give what `cvma fit --out` or serializeModel wrote\./g, " Give a model that cvma saved."],
  [/ that serializeModel writes/g, ""],
  [/ An id with a comma goes in a file, as --exclude @FILE\./g, ""],
  [/ If a fit of all the rows works, validate with --test\./g, ""],
  [/(, more --outer-folds)?, or --test/g, ""],
  [/validate --outer forward/g, `${named("compare")}, on later rows from earlier ones`],
  [/with --join NAME=FILE/g, `under ${named("join")} and with that name,`],
  [/with --skip (\d+) or --skip (\d+)/g, `with $1 or $2 under ${named("skip")}`],
  [
    /(Add|with) --samples rows or --samples columns/g,
    `$1 rows or columns under ${named("samples")}`,
  ],
  [/Say which with --curves .*/g, `Name one or more under ${named("curves")}.`],
  [/FILE#PART/g, named("part")],
  [/Add --group (.+?) to keep/g, `Choose $1 under ${named("group")} to keep`],
  [/--group COLUMN/g, named("group")],
  [/add --classes/g, `tick ${named("classes")}`],
  [/leave out --classes/g, `untick ${named("classes")}`],
  [/ needs --classes/g, ` needs a tick at ${named("classes")}`],
  [/--no-robust/g, `no under ${named("robust")}`],
  [/The curves of --from/g, "The first instrument's curves"],
  [/with --from/g, `under ${named("from")}`],
];

/** A flag after one of these verbs may have a value, which is then no small word of the sentence. */
const WITH_VALUE =
  /(?<=\b(?:[Aa]dd|[Uu]se|with|or) |, )--([a-z-]+) (?!(?:a|and|or|if|in|to|names)\b)('.'|[^\s,]*[^\s,.])/g;
const FLAG = /(?<![\w-])--([a-z]+(?:-[a-z]+)*)/g;
const OPTION = /\b[Tt]he options? (\w+)/g;
const LEVEL = /(?<=a level of at most )0\.\d+/g;
/** The library puts the user's own text in double quotes. */
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const HELD = /\0(\d+)\0/g;

function optionOf(flag: string): string {
  return flag.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}

function isKnown(option: string): boolean {
  return Object.hasOwn(LABEL_OF, option);
}

export function inPageWords(message: string): string {
  const quoted: string[] = [];
  const bare = message.replace(QUOTED, (text) => `\0${quoted.push(text) - 1}\0`);
  return PHRASES.reduce((text, [phrase, words]) => text.replace(phrase, words), bare)
    .replace(WITH_VALUE, (whole, flag, value) =>
      isKnown(optionOf(flag)) ? `${value} under ${named(optionOf(flag))}` : whole,
    )
    .replace(FLAG, (whole, flag) => (isKnown(optionOf(flag)) ? named(optionOf(flag)) : whole))
    .replace(OPTION, (whole, option) => (isKnown(option) ? named(option) : whole))
    .replace(LEVEL, (share) => describeLevel(Number(share)))
    .replace(HELD, (whole, place) => quoted[place] ?? whole);
}

/** The field where an error can be mended: best one that it names and that the user has filled. */
export function fieldAtFault(
  message: string,
  fields: readonly Field[],
  typed: Typed,
): string | undefined {
  const words = inPageWords(message).replace(QUOTED, "");
  const placeOf = ({ label }: Field): number => words.indexOf(`“${label}”`);
  const mentioned = fields
    .filter((field) => placeOf(field) >= 0)
    .sort((a, b) => placeOf(a) - placeOf(b));
  const isFilled = ({ name }: Field): boolean => name in typed;
  const isSpokenOf = ({ name }: Field): boolean =>
    words.toLowerCase().includes(name.toLowerCase()) ||
    typed[name]
      .split(/[,:]/)
      .some((item) => item.trim().length > 2 && message.includes(item.trim()));
  return (mentioned.find(isFilled) ?? mentioned[0] ?? fields.filter(isFilled).find(isSpokenOf))
    ?.name;
}
