// An export of one spectrum may have the readings that it was worked out from beside it.

import { option, say } from "../../core/remedies";
import { listed, quote } from "../../core/wording";
import { invalidTable } from "../errors";
import { valueUnitIn } from "./header-units";

const DARK = /^(dark|background)/i;
const REFERENCE =
  /^(ref(erence)?|white( ?ref(erence)?)?|dark|background)([\s_]?(spectrum|data|current))?$/i;
const RAW = /^(sample|raw|scope|target)([\s_]?(spectrum|data))?$/i;
const RESULT = /^(processed|result|corrected|(dark|scope)[\s_]?(subtracted|corrected).*)$/i;

/** The one of these columns that is the spectrum, if they are a spectrometer's channels and no samples. */
export function resultAmong(
  places: readonly number[],
  names: readonly string[],
): number | undefined {
  const nameOf = (place: number): string => names[place].replace(/\s*([[(].*[\])]|#\d+)$/, "");
  const called = (pattern: RegExp): number[] =>
    places.filter((place) => pattern.test(nameOf(place)));
  const [references, raw] = [called(REFERENCE), called(RAW)];
  const results = places.filter(
    (place) => RESULT.test(nameOf(place)) || valueUnitIn(nameOf(place)),
  );
  const areAllKnown = references.length + raw.length + results.length === places.length;
  // A sample and a reference alone may be two samples.
  const hasSign = results.length > 0 || called(DARK).length > 0;
  if (references.length === 0 || !areAllKnown || !hasSign) return undefined;

  const choices = results.length > 0 ? results : raw;
  if (choices.length < 2) return choices[0];
  throw invalidTable(
    say`The file has one spectrum in several forms: ${listed(choices.map((place) => quote(names[place])))}. Export one of them, or add ${option("samples", "columns")} to read each column as a sample.`,
  );
}
