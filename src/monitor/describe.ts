// Alarms in words, for the command and the page.

import { rowsByKey } from "../core/keys";
import { type Message, phrase, say, type Words } from "../core/remedies";
import { counted } from "../core/wording";
import { describeNamedRow } from "../dataset/ids";
import type { Monitoring } from "./types";

export const ALARM_HEADER = ["chart", "first at", "alarms", "rule"];

export const BLANK_RULE = "a scan is blank or has no prediction";
export const GROSS_RULE = "a curve is far past its limits";

const OF_SCANS: Record<string, "blank" | "gross"> = {
  [BLANK_RULE]: "blank",
  [GROSS_RULE]: "gross",
};

const ADVICE = {
  gross:
    "Some curves are nothing like the training ones, as when the cup is empty. Check them, and repeat them.",
  blank: "Some scans are blank or have no prediction. Check them, and repeat them.",
  error: say`The errors have broken a rule, as chance alone does about once in 100 samples. Check the reference values, and test with ${phrase("evaluate")}. If a bias stays, correct it with ${phrase("transfer")}.`,
  curve:
    "The curves have drifted from the training ones, or from a repeated sample's first runs. Check the instrument and the samples, and send some to the lab.",
};

/** A row for each rule that was broken. */
export function alarmCells({ alarms }: Monitoring): string[][] {
  return rowsByKey(alarms.map(({ rule }) => rule)).map((places) => {
    const first = alarms[places[0]];
    return [first.chart, describeNamedRow(first), String(places.length), first.rule];
  });
}

export function describeMonitoring({ response, rmse, points, alarms }: Monitoring): Message {
  const checked = points.filter(({ error }) => error !== null).length;
  // Classes have no error chart, so their labels are not counted.
  const known = rmse === null ? "" : `, of which ${checked} have a reference value of ${response}`;
  const charts = [...new Set(alarms.map(({ chart, rule }) => OF_SCANS[rule] ?? chart))];
  const findings =
    charts.reduce<Words>((text, chart) => say`${text} ${ADVICE[chart]}`, "") ||
    " There is no alarm.";
  return say`Charted ${counted(points.length, "row")}${known}.${findings}`;
}
