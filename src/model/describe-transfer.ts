// A transfer in words, for the command and the report.

import { counted, percent, rounded } from "../core/wording";
import type { Transfer } from "./summary";

export const TRANSFER_HEADER = ["weight", "RMSE alone", "correction"];

export function describeTransfer({ standards, paired, against, before, after }: Transfer): string {
  const pairs = paired > 0 ? `, ${paired} of them measured on both instruments` : "";
  const target =
    against === "first" ? "the predictions on the first instrument" : "the reference values";
  return (
    `Transferred with ${counted(standards, "standard")}${pairs}. Against ${target}, their RMSE is ` +
    `${rounded(after, 3)}, with each left out in turn.${before === null ? "" : ` It was ${rounded(before, 3)} before.`}`
  );
}

export function transferCells({ weights }: Transfer): string[][] {
  return weights.map(({ name, weight, error }) => [percent(weight), rounded(error, 3), name]);
}
