// A verdict in words, for the command and the report.

import { rounded } from "../base/wording";
import type { Evaluation } from "./evaluate";
import type { Tests } from "./verdict";

/** ISO 12099 asks for this many test samples. */
const ENOUGH_ROWS = 20;

export const TEST_HEADER = ["test", "value", "result", "passes if"];

export function testCells({ bias, slope, sep }: Tests): string[][] {
  const result = (passes: boolean): string => (passes ? "passes" : "FAILS");
  return [
    [
      "bias",
      rounded(bias.value, 3),
      result(bias.passes),
      `its size is at most ${rounded(bias.limit, 3)}`,
    ],
    [
      "slope of measured",
      rounded(slope.value),
      result(slope.passes),
      `on predicted, it is 1, to within chance (t = ${rounded(slope.t, 3)})`,
    ],
    ["SEP", rounded(sep.value, 3), result(sep.passes), `it is at most ${rounded(sep.limit, 3)}`],
  ];
}

export function describeVerdict({ tests, passes, rows, outliers }: Evaluation): string {
  if (!tests) return "There is no verdict, since the tests of ISO 12099 need at least 3 rows.";
  const few =
    rows < ENOUGH_ROWS
      ? ` The standard asks for ${ENOUGH_ROWS} samples, and with ${rows} the tests are weak.`
      : "";
  if (passes) return `The calibration passes the tests of ISO 12099.${few}`;
  const { bias, slope, sep } = tests;
  const faults = [
    !bias.passes &&
      `it reads ${rounded(Math.abs(bias.value), 3)} too ${bias.value > 0 ? "high" : "low"}`,
    !slope.passes && "its slope is not 1",
    !sep.passes && "its errors are larger than it claims",
  ].filter(Boolean);
  const check = outliers.length > 0 ? " Check the outlying rows first." : "";
  const remedy = sep.passes
    ? "`cvma transfer` can correct a bias or a slope."
    : "Fit again with samples like these or, if the instrument has changed, use `cvma transfer`.";
  return `The calibration fails the tests of ISO 12099: ${faults.join(", and ")}.${check} ${remedy}${few}`;
}
