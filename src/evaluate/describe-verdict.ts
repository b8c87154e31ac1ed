// A verdict in words, for the command and the report.

import { phrase, say, type Words } from "../core/remedies";
import { counted, rounded } from "../core/wording";
import type { AnyEvaluation } from "../outcomes/choose";
import type { Evaluation } from "../outcomes/regression/scoring";
import type { Tests } from "../outcomes/regression/verdict";
import { LEAST_SAMPLES } from "../outcomes/verdict";

/** ISO 12099 asks for this many test samples. */
const ENOUGH_SAMPLES = 20;

export const TEST_HEADER = ["test", "value", "result", "passes if"];

export function testCells({ bias, slope, sep }: Tests): string[][] {
  const result = (passes: boolean): string => (passes ? "passes" : "FAILS");
  const sound = slope.expected < 0.995 ? `${slope.expected.toFixed(2)} to 1` : "1";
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
      slope.tested ? result(slope.passes) : "not tested",
      slope.tested
        ? `on predicted, it is ${sound}, to within chance`
        : "the range of the values is too narrow to tell it",
    ],
    ["SEP", rounded(sep.value, 3), result(sep.passes), `it is at most ${rounded(sep.limit, 3)}`],
  ];
}

function describeFaults({ faults, rows, unpredicted }: AnyEvaluation): string[] {
  const words = {
    "no-skill": "it has no skill, since on its own training rows it did no better than chance",
    "no-test-skill": "it shows no skill on these rows, where it does no better than chance",
    "unpredicted-rows": `it gave no prediction for ${unpredicted} of ${counted(rows + unpredicted, "row")}, which is over a tenth`,
  };
  return faults.map((fault) => words[fault]);
}

function describeFailedTests({ bias, slope, sep }: Tests): string[] {
  return [
    !bias.passes &&
      `it reads ${rounded(Math.abs(bias.value), 3)} too ${bias.value > 0 ? "high" : "low"}`,
    !slope.passes && "its slope is not 1",
    !sep.passes && "its errors are larger than it claims",
  ].filter((words) => words !== false);
}

function remedyFor({ bias, slope, sep }: Tests, { outliers }: Evaluation): Words {
  const check = outliers.length > 0 ? "Check the outlying rows first. " : "";
  const corrected = [!bias.passes && "a bias", !slope.passes && "a slope"].filter(Boolean);
  return sep.passes
    ? say`${check}${phrase("transfer")} can correct ${corrected.join(" and ")}.`
    : say`${check}Fit again with samples like these or, if the instrument has changed, use ${phrase("transfer")}.`;
}

export function describeVerdict(scores: AnyEvaluation): Words {
  const { passes, rows, samples } = scores;
  if (passes === undefined)
    return `There is no verdict, since that needs at least ${LEAST_SAMPLES} samples.`;
  const tests = "rmse" in scores && scores.tests;
  const faults = describeFaults(scores);
  const failed = tests ? describeFailedTests(tests) : [];
  const scans = samples < rows ? ` The ${rows} rows count as ${counted(samples, "sample")}.` : "";
  // No correction mends these, so none is advised.
  if (faults.length > 0) return `The model fails: ${[...faults, ...failed].join("; ")}.${scans}`;
  if (!tests)
    return `The model passes: these rows do not show that it lacks skill. Judge its accuracy for your use.${scans}`;
  const few =
    samples < ENOUGH_SAMPLES
      ? ` The standard asks for ${ENOUGH_SAMPLES} samples, and with ${samples} the tests are weak.`
      : "";
  const narrow = tests.slope.tested ? "" : " The range is too narrow to test the slope.";
  const finding = passes
    ? "passes the tests of ISO 12099."
    : say`fails the tests of ISO 12099: ${failed.join(", and ")}. ${remedyFor(tests, scores)}`;
  return say`The calibration ${finding}${narrow}${scans}${few}`;
}
