// A verdict in words, for the command and the report.

import { option, phrase, say, type Words } from "../core/remedies";
import { counted, percent, rounded } from "../core/wording";
import type { AnyEvaluation } from "../outcomes/choose";
import type { Evaluation } from "../outcomes/regression/scoring";
import type { Tests } from "../outcomes/regression/verdict";
import { LEAST_SAMPLES } from "../outcomes/verdict";

/** ISO 12099 asks for this many test samples. */
const ENOUGH_SAMPLES = 20;
/** A bias of this share of the SEP adds 3% to the RMSE. */
const SMALL_SHARE = 0.25;
const SMALL_SEP_EXCESS = 0.1;

export const TEST_HEADER = ["test", "value", "result", "passes if"];

function describeLimit({ limit, given }: Tests["bias"]): string {
  return given ? `${limit}, your limit` : rounded(limit, 3);
}

function describeSlopeTest({ bias, slope, sep }: Tests): string {
  if (bias.given && sep.given) return "it has any value, since you set both limits";
  if (!slope.tested) return "the range of the values is too narrow to tell it";
  const sound = slope.expected < 0.995 ? `${slope.expected.toFixed(2)} to 1` : "1";
  return `it is ${sound}, to within chance`;
}

export function testCells(tests: Tests): string[][] {
  const { bias, slope, sep } = tests;
  const result = (passes: boolean): string => (passes ? "passes" : "FAILS");
  return [
    [
      "bias",
      rounded(bias.value, 3),
      result(bias.passes),
      `its size is at most ${describeLimit(bias)}`,
    ],
    [
      "slope of measured on predicted",
      rounded(slope.value),
      slope.tested ? result(slope.passes) : bias.given && sep.given ? "not judged" : "not tested",
      describeSlopeTest(tests),
    ],
    ["SEP", rounded(sep.value, 3), result(sep.passes), `it is at most ${describeLimit(sep)}`],
  ];
}

function describeFaults(scores: AnyEvaluation): string[] {
  const { faults, unpredicted } = scores;
  const { below = 0, above = 0, wrongSide = 0 } = ("rmse" in scores && scores.censored) || {};
  const rows = scores.rows + below + above - wrongSide;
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
      `it reads ${rounded(Math.abs(bias.value), 3)} too ${bias.value > 0 ? "high" : "low"}${bias.given ? `, which is past your limit of ${bias.limit}` : ""}`,
    !slope.passes && "its slope is not 1",
    !sep.passes &&
      (sep.given
        ? `its SEP is above your limit of ${sep.limit}`
        : "its errors are larger than it claims"),
  ].filter((words) => words !== false);
}

/** The sizes of the failures that only many samples could show, by test. A user's limit is never one. */
function smallFailures(
  { bias, slope, sep }: Tests,
  samples: number,
): Partial<Record<keyof Tests, string>> {
  const ofBias = Math.abs(bias.value) / sep.value;
  // The spread of the errors that the slope causes, over that of the others.
  const ofSlope = (slope.t ?? Infinity) / Math.sqrt(samples - 1);
  const excess = sep.value / sep.expected - 1;
  return {
    ...(!bias.passes &&
      !bias.given &&
      ofBias <= SMALL_SHARE && { bias: `the bias is only ${percent(ofBias)} of the SEP` }),
    ...(!slope.passes &&
      ofSlope <= SMALL_SHARE && {
        slope: `the slope adds only ${percent(Math.hypot(1, ofSlope) - 1)} to the SEP`,
      }),
    ...(!sep.passes &&
      !sep.given &&
      excess <= SMALL_SEP_EXCESS && { sep: `the SEP is only ${percent(excess)} above the claim` }),
  };
}

function remedyFor(tests: Tests, { outliers, samples }: Evaluation): Words {
  const small = smallFailures(tests, samples);
  const matters = (name: keyof Tests): boolean => !tests[name].passes && !small[name];
  const check = outliers.length > 0 ? " Check the outlying rows first." : "";
  const corrected = (["bias", "slope"] as const).filter(matters).map((name) => `a ${name}`);
  let mend: Words = "";
  if (matters("sep"))
    mend = say`${check} Fit again with samples like these or, if the instrument has changed, use ${phrase("transfer")}.`;
  else if (corrected.length > 0)
    mend = say`${check} ${phrase("transfer")} can correct ${corrected.join(" and ")}.`;
  const sizes = Object.values(small);
  if (sizes.length === 0) return mend;
  return say`${mend} With ${samples} samples even a small difference fails a test, and here ${sizes.join(", and ")}. Say what matters for your use, with ${option("maxBias")} and ${option("maxSep")}.`;
}

function describeCriteria({ bias, sep }: Tests): string {
  if (bias.given && sep.given) return "your limits for the bias and the SEP";
  if (!bias.given && !sep.given) return "the tests of ISO 12099";
  return `the tests of ISO 12099, with your limit for the ${bias.given ? "bias" : "SEP"} in place of its test`;
}

export function describeVerdict(scores: AnyEvaluation): Words {
  const { passes, rows, samples } = scores;
  if (passes === undefined)
    return `There is no verdict, since that needs at least ${LEAST_SAMPLES} samples${"censored" in scores ? " with a known error" : ""}.`;
  const tests = "rmse" in scores && scores.tests;
  const faults = describeFaults(scores);
  const failed = tests ? describeFailedTests(tests) : [];
  const scans = samples < rows ? ` The ${rows} rows count as ${counted(samples, "sample")}.` : "";
  // No correction mends these, so none is advised.
  if (faults.length > 0) return `The model fails: ${[...faults, ...failed].join("; ")}.${scans}`;
  if (!tests)
    return `The model passes: these rows do not show that it lacks skill. Judge its accuracy for your use.${scans}`;
  const areOwn = tests.bias.given && tests.sep.given;
  const few =
    samples < ENOUGH_SAMPLES
      ? areOwn
        ? ` With only ${samples} samples, the figures are uncertain.`
        : ` The standard asks for ${ENOUGH_SAMPLES} samples, and with ${samples} the tests are weak.`
      : "";
  const narrow = tests.slope.tested || areOwn ? "" : " The range is too narrow to test the slope.";
  const finding = passes
    ? `passes ${describeCriteria(tests)}.`
    : say`fails ${describeCriteria(tests)}: ${failed.join(", and ")}.${remedyFor(tests, scores)}`;
  return say`The calibration ${finding}${narrow}${scans}${few}`;
}
