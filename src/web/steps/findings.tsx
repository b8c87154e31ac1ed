// What needs attention among some results, and a count of it.

import type { VNode } from "preact";
import type { Warning } from "../../core/errors";
import { say, type Words } from "../../core/remedies";
import { counted } from "../../core/wording";
import { Alert, Signal, type Tone } from "../controls/messages";
import type { ModelResults, Predicted } from "../work/predicting";

export const FINDINGS = {
  none: { tone: "alarm", words: "No prediction" },
  out: { tone: "alarm", words: "Out of specification" },
  flagged: { tone: "alarm", words: "Flagged" },
  unsure: { tone: "doubt", words: "Unsure" },
} as const satisfies Record<string, { tone: Tone; words: string }>;

export type Finding = keyof typeof FINDINGS;

export function findingOf({ columns }: ModelResults, place: number): Finding | undefined {
  const { prediction, flag, spec } = columns;
  if (prediction[place] === null || Number.isNaN(prediction[place])) return "none";
  if (flag?.[place]) return "flagged";
  return spec?.[place] === "in" ? undefined : spec?.[place];
}

/** The gravest that any model gives a row. */
export function toneOf({ results }: Predicted, place: number): Tone | undefined {
  const tones = results
    .flatMap((own) => findingOf(own, place) ?? [])
    .map((one) => FINDINGS[one].tone);
  return tones.includes("alarm") ? "alarm" : tones[0];
}

export function RowSignals({
  predicted,
  place,
}: {
  readonly predicted: Predicted;
  readonly place: number;
}): VNode {
  const findings = new Set(predicted.results.flatMap((own) => findingOf(own, place) ?? []));
  return (
    <>
      {[...findings].map((finding) => (
        <Signal key={finding} {...FINDINGS[finding]} />
      ))}
    </>
  );
}

/** With the response, where there are several. */
export function warningsOf({ results }: Predicted, isShown = (_: Warning) => true): Words[] {
  return results.flatMap(({ response, warnings }) =>
    warnings.filter(isShown).map((one) => (results.length > 1 ? say`${response}: ${one}` : one)),
  );
}

export function Findings({ predicted }: { readonly predicted: Predicted }): VNode {
  const { names, results, failures, isAveraged } = predicted;
  const counts = Object.entries(FINDINGS).flatMap(([finding, { tone, words }]) => {
    const { length } = names.filter((_, place) =>
      results.some((own) => findingOf(own, place) === finding),
    );
    return length > 0 ? { tone, words: `${words}: ${length}` } : [];
  });
  if (failures.length > 0)
    counts.unshift({ tone: "alarm", words: `Models with no results: ${failures.length}` });
  const calm = results.some(({ spec }) => spec) ? "All in specification" : "None flagged";
  return (
    <>
      <p class="findings" role="status">
        <b>{counted(names.length, isAveraged ? "sample" : "row")}</b>{" "}
        {counts.map(({ tone, words }) => (
          <Signal key={words} tone={tone} words={words} />
        ))}
        {counts.length === 0 && <Signal tone="good" words={calm} />}
      </p>
      {failures.map((failure) => (
        <Alert key={failure.message} message={failure} />
      ))}
    </>
  );
}
