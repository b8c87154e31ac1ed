// Flags that several commands share. The library checks their values.

import { type Command, InvalidArgumentError } from "commander";
import { integer } from "../core/checks";
import { parseDecimal } from "../core/numbers";
import { splitMissing } from "../io/cells/missing";
import { idFileOf, namesFile, readCandidateFile, readIds } from "../io/node/arguments";
import { splitReadOptions } from "../io/tables/options";
import type { EitherFitOptions } from "../options/fit-options";
import { listItems } from "../report/command-line";
import type { ReadFlags } from "./inputs";

export function number(text: string): number {
  const value = parseDecimal(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError("Give a number.");
  return value;
}

export function numberOrWord(text: string): number | string {
  const value = parseDecimal(text);
  return Number.isNaN(value) ? text : value;
}

/** Splits at commas, but for those in an item in double quotes. A flag that is given again adds to its list. */
export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...listItems(text)];
}

export function numbers(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...list(text).map((item) => number(item))];
}

function missingList(text: string, earlier: string[] = []): string[] {
  return [...new Set([...earlier, ...splitMissing(text)])];
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function span(text: string): number[] {
  return text.split(":").map((item) => number(item));
}

export const DATA_HELP = "tables, instruments' files or folders of them, or - for standard input";

export function addReadFlags(command: Command): Command {
  return command
    .optionsGroup("What the table means:")
    .option("--id <columns>", "what names a sample (default: a column id, sample or name)", list)
    .option(
      "--join <[name=]file[#part]>",
      "another table's columns and curve, matched by id",
      repeated,
    )
    .option(
      "--join-id <columns>",
      "the id in the joined table (default: the column that matches)",
      list,
    )
    .option("--join-by-row", "match the joined table row by row, where there are no ids")
    .option("--curves <names>", "which families of columns are curves", list)
    .option("--time <column>", "the file has one row per observation, made at this time")
    .option("--window <from:to>", "with --time: use only the observations in this span", span)
    .option(
      "--missing <values>",
      "further spellings of a missing value, such as 0 or fat:0",
      missingList,
    )
    .optionsGroup("How it was saved (each is guessed):")
    .option("--separator <character>", "or tab, or space")
    .option("--decimal <mark>", ". or ,")
    .option("--thousands <mark>", ". or ,")
    .option("--encoding <label>", "such as windows-1250")
    .option("--skip <n>", "lines before the header", number)
    .option("--samples <where>", "rows or columns")
    .option("--sheet <name>", "of a workbook")
    .option(
      "--variable <name>",
      "the curves' array in a .mat or .npz file; a dot steps into a struct",
    )
    .option("--grid <name>", "their grid's array");
}

/** The flags that are for reading, and the others. */
export function splitReadFlags<Flags extends ReadFlags>(
  flags: Flags,
): [ReadFlags, Omit<Flags, Exclude<keyof ReadFlags, "categorical">>] {
  return splitReadOptions(flags) as [ReadFlags, Flags];
}

export function addIntervalFlags(command: Command): Command {
  return command
    .option(
      "--interval <level>",
      "give intervals, or sets of classes, that cover this share of rows, such as 0.9",
      number,
    )
    .option("--widths <kind>", "varying by row (default), or constant");
}

export function addLimitFlags(command: Command): Command {
  return command
    .option("--max-sep <x>", "the largest SEP that you accept, in place of its test", number)
    .option("--max-bias <x>", "the same for the bias; with both, the slope is not judged", number);
}

export function addWorkersFlag(command: Command): Command {
  return command.option("--workers <n>", "how many threads (default: one for each core)", (text) =>
    integer(1, 1024)(number(text), "workers"),
  );
}

export function addFitFlags(command: Command): Command {
  return command
    .optionsGroup("Model:")
    .requiredOption("--response <column>", "the column to predict")
    .option(
      "--determinations <columns>",
      "repeats of one lab value; --response names their mean",
      list,
    )
    .option("--classes", "the response is a class, though its labels are numbers")
    .option("--scalars <columns>", "columns that enter linearly, by commas (default: none)", list)
    .option("--candidates <set>", "auto, nested, subsets, or a JSON file (default: auto)")
    .option(
      "--categorical <columns>",
      "scalars that are levels, though they look like numbers",
      list,
    )
    .option(
      "--preprocess <steps>",
      "such as crop:600:1638,snv,sg:15:2:1; also absorbance, als, area, baseline, bin, detrend, emsc, msc and vector",
      list,
    )
    .option(
      "--transform <scale>",
      "log or sqrt: fit on that scale, if errors grow with the response",
    )
    .option("--linear", "only the linear candidates, for one coefficient at each point")
    .option("--bounds <low:high>", "where predictions and intervals stop, or none")
    .option("--top <n>", "rank scalars and curves in each fold, and draw on this many", number)
    .option("--screen <n>", "find this many promising subsets, in place of all", number)
    .option("--components <n>", "how many principal components (default: to suit the rows)", number)
    .option("--variance <share>", "or the share of variance that they must explain", number)
    .option("--min-components <n>", "the fewest components in a candidate (default: 1)", number)
    .option("--smooth", "smooth the covariance of noisy curves first")
    .option("--knots <n>", "interior knots of each spline (default: 6)", number)
    .option(
      "--tau <tau>",
      "the smoothing penalty: ml, reml or a number (default: ml; reml under auto)",
      numberOrWord,
    )
    .optionsGroup("Rows:")
    .option(
      "--exclude <ids>",
      "leave these out: ids or else row numbers, or @FILE with one to a line",
      list,
    )
    .option("--robust", "set aside rows that are grossly wrong (default under auto)")
    .option("--no-robust", "fit on every row")
    .optionsGroup("Weights:")
    .option(
      "--weighting <kind>",
      "steady, cv, aic, bic, saic, sbic or equal (default: steady under auto, else cv)",
    )
    .option("--parsimony", "put a price on each degree of freedom")
    .option("--folds <n>", "the number of rows is leave-one-out (default: 10)", number)
    .option("--split <kind>", "random, interleaved or contiguous (default: random)")
    .option("--group <column>", "rows that share its value stay in one fold")
    .option("--no-group", "look for no replicates or batches, as in the paper")
    .option("--batch <column>", "names each row's batch (default: look among unused columns)")
    .option("--no-batch", "no column names batches")
    .option("--seed <n>", "for the random folds (default: 1)", number)
    .option("--retune", "choose tau again in each fold (default)")
    .option("--no-retune", "use the tau of all rows in every fold")
    .option("--backend <kind>", "wasm or js (default: wasm)");
}

export type FitFlags = Omit<EitherFitOptions, "candidates"> & { candidates?: string };

export async function toFitOptions(flags: FitFlags): Promise<EitherFitOptions> {
  const { candidates, exclude } = flags;
  return {
    ...(flags as EitherFitOptions),
    ...(namesFile(candidates) && { candidates: await readCandidateFile(candidates) }),
    ...(exclude && { exclude: await readIds(exclude) }),
  };
}

/** The files that fitting flags name, which no output may replace. */
export function flagPaths({ candidates, exclude = [] }: FitFlags): string[] {
  return [
    ...(namesFile(candidates) ? [candidates] : []),
    ...exclude.flatMap((id) => idFileOf(id) ?? []),
  ];
}
