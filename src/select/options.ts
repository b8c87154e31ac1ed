import { checkOptions, conflict, integer, oneOf } from "../core/checks";
import { CvmaError } from "../core/errors";
import { option, say } from "../core/remedies";
import type { Data } from "../dataset/data";
import { stepList } from "../preprocess/steps";
import { grouping } from "../samples/samples";

export interface SelectOptions {
  /** How many ids to pick, or rows where there are none. Replicates stay together, which may add a few. */
  count: number;
  /** Samples that are measured already. The picks fill the gaps that these leave. */
  given?: Data;
  /** Default: `kennard-stone`. `duplex` makes two sets that both span the data. */
  method?: "kennard-stone" | "duplex";
  /** Steps, as for `fit`, that come before distances are taken. */
  preprocess?: readonly string[];
  /** The column that names each row's sample, or `false` to pick single rows. Default: the replicates found. */
  group?: string | false;
}

export function readSelectOptions(options: unknown): SelectOptions {
  const { count, ...others } = checkOptions<SelectOptions>(options, {
    count: integer(1),
    // It is checked where it is read, so that a complaint says which data it is about.
    given: (value) => value as Data,
    method: oneOf(["kennard-stone", "duplex"]),
    preprocess: stepList,
    group: grouping,
  });
  if (count === undefined) {
    throw new CvmaError(
      "invalid-option",
      say`${option("count")} is missing. Say how many to pick.`,
    );
  }
  if (others.method === "duplex" && others.given !== undefined) {
    throw conflict(
      "The method duplex splits one set in two, so it takes no given samples. Leave one of them out.",
    );
  }
  return { count, ...others };
}
