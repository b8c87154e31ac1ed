// One result for each sample, to be read at arm's length.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { range } from "../../core/statistics";
import { counted } from "../../core/wording";
import { Check } from "../controls/form";
import { Signal } from "../controls/messages";
import { describeLevel } from "../inputs/level";
import { describeSpecification } from "../inputs/limits";
import { FINDINGS, findingOf, toneOf } from "../steps/findings";
import type { ModelResults, Predicted } from "../work/predicting";
import { describeResult } from "./result-words";

/** More are drawn only on request, since they slow the page. */
const FIRST_ROWS = 500;
/** So few are in sight at once, and need no filter. */
const FEW_ROWS = 6;

function Heading({ results }: { readonly results: ModelResults }): VNode {
  const { response, interval, spec, columns } = results;
  const notes = [
    interval && columns.prediction instanceof Float64Array && `${describeLevel(interval)} interval`,
    spec && `specification ${describeSpecification(spec)}`,
  ];
  return (
    <th scope="col">
      {response} <small>{notes.filter(Boolean).join(", ")}</small>
    </th>
  );
}

function Result({
  results,
  place,
}: {
  readonly results: ModelResults;
  readonly place: number;
}): VNode {
  const finding = findingOf(results, place);
  const words = finding === "none" ? undefined : describeResult(results, place);
  return (
    <td data-response={results.response}>
      <div class="result">
        {words && <b class="value">{words.value}</b>}{" "}
        {words && <span class="detail">{words.detail}</span>}{" "}
        <span>
          {finding && <Signal {...FINDINGS[finding]} />}
          {!finding && results.spec && <Signal tone="good" words="In specification" />}
        </span>
        {words?.caveat && <i>{words.caveat}</i>}
      </div>
      {results.reasons[place] && <p class="reason">{results.reasons[place]}</p>}
    </td>
  );
}

export function ResultTable({ predicted }: { readonly predicted: Predicted }): VNode {
  const { names, results } = predicted;
  const [most, setMost] = useState(FIRST_ROWS);
  const [isFiltered, setIsFiltered] = useState(false);
  const all = range(names.length);
  const marked = all.filter((place) => toneOf(predicted, place));
  const mayFilter = marked.length > 0 && names.length > FEW_ROWS;
  const places = mayFilter && isFiltered ? marked : all;
  const scansAt = (place: number): number =>
    Math.max(...results.map(({ columns }) => columns.scans?.[place] ?? 1));
  return (
    <>
      {mayFilter && (
        <Check
          label={`Show only those that need attention (${marked.length})`}
          isChecked={isFiltered}
          onChange={setIsFiltered}
        />
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard */}
      <section class="result-table" tabIndex={0} aria-label="The results">
        <table>
          <thead>
            <tr>
              <th scope="col">Sample</th>
              {results.map((own) => (
                <Heading key={own.response} results={own} />
              ))}
            </tr>
          </thead>
          <tbody>
            {places.slice(0, most).map((place) => (
              <tr key={place} class={toneOf(predicted, place)}>
                <th scope="row">
                  {names[place]}{" "}
                  {scansAt(place) > 1 && <small>mean of {scansAt(place)} scans</small>}
                </th>
                {results.map((own) => (
                  <Result key={own.response} results={own} place={place} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {places.length > most && (
        <p class="actions">
          These are the first {most} of {counted(places.length, "result")}.
          <button type="button" onClick={() => setMost(2 * most)}>
            Show more
          </button>
        </p>
      )}
    </>
  );
}
