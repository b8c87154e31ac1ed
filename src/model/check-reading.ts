// A model of format 1 was fitted on cells read by that format's rules, and needs new ones read so too.

import { listed, quote } from "../core/wording";
import { matchName, WITH_RULE } from "../dataset/columns";
import { findCurves, theCurve } from "../dataset/curves";
import { type Data, invalidData } from "../dataset/data";
import type { Layout } from "../options/layout";
import { scalarNamesOf } from "./members";
import { sourceFor } from "./new-curves";
import { isUsed, prepare } from "./prepared";
import type { Predictor } from "./types";

/** Refuses a table in which a scalar or curve of the model, or a column in `further`, was read otherwise. */
export function checkReading(
  { layout, predictor }: { layout: Layout; predictor: Predictor },
  data: Data,
  further: readonly string[] = [],
): void {
  const { revised, columns = {} } = data;
  if (layout.rules || !revised) return;
  const names = Object.keys(columns);
  const needed = [...scalarNamesOf(predictor), ...further].map(
    (name) => matchName(name, names) ?? matchName(name.replace(WITH_RULE, "$1"), names),
  );
  const sources = findCurves(data);
  const curves = prepare(predictor).flatMap(({ curve, stage }, _, all) =>
    isUsed(stage) ? sourceFor(curve, all.length, sources).name : [],
  );
  const parts = [
    ...revised.columns
      .filter((name) => needed.includes(matchName(name, names) ?? name))
      .map((name) => `the column ${quote(name)}`),
    ...revised.curves.filter((name) => curves.includes(name)).map(theCurve),
  ];
  if (parts.length === 0) return;
  throw invalidData(
    `The model is of format 1, which reads ${listed(parts)} otherwise than this table has it. ` +
      "Read the file with readTable(file, { layout: model.layout }).",
  );
}
