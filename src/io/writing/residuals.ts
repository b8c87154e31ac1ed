// Each tested row of some models, as CSV.

import { rowOf } from "../../core/matrix";
import type { Data } from "../../dataset/data";
import { idsOf } from "../../dataset/ids";
import { compare, scoreCompared } from "../../evaluate/evaluate";
import { compareClasses } from "../../evaluate/evaluate-classes";
import type { AnyModel, AnyOpenModel, OpenModel } from "../../model/format/model";
import { hasClasses } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import { likeliestClasses } from "../../model/members";
import { csvLine } from "./csv";

const HEADER = ["response", "row", "id", "measured", "prediction", "residual", "outlier", "flag"];

type Cells = (string | number | boolean | null)[];

/** From `measured` on, with the rows' places in the data. For classes, an outlier is a wrong label. */
function testedRows(
  model: AnyOpenModel,
  data: Data,
  average?: boolean,
): { rows: Int32Array; cells: Cells[] } {
  if (hasClasses(model)) {
    const { rows, truth, probabilities, flag } = compareClasses(model, data, { average });
    const cells = Array.from(likeliestClasses(probabilities), (c, i) => {
      const own = truth.ofRow[i];
      return [
        truth.names[own],
        truth.names[c],
        1 - rowOf(probabilities, i)[own],
        c !== own,
        flag[i],
      ];
    });
    return { rows, cells };
  }
  const compared = compare(model as OpenModel, data, { average });
  const { rows, measured, prediction, flag } = compared;
  const outlying = new Set(
    scoreCompared(model as OpenModel, data, compared).outliers.map(({ row }) => row),
  );
  const cells = Array.from(prediction, (value, i) => [
    measured[i],
    value,
    value - measured[i],
    outlying.has(rows[i] + 1),
    flag[i],
  ]);
  return { rows, cells };
}

export function* residualLines(
  tested: readonly { model: AnyModel; table: Data }[],
  average?: boolean,
): Generator<string> {
  yield csvLine(HEADER);
  for (const { model, table } of tested) {
    const { rows, cells } = testedRows(openModel(model), table, average);
    const ids = idsOf(table, rows);
    for (const [i, place] of rows.entries())
      yield csvLine([model.predictor.response, place + 1, ids?.[i] ?? null, ...cells[i]]);
  }
}
