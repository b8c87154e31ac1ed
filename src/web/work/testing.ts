// How a model does on new samples that have reference values.

import { evaluate } from "../../evaluate/evaluate";
import { withSampleIds } from "../../io/tables/sample-column";
import type { Table } from "../../io/tables/types";
import { residualLines } from "../../io/writing/residuals";
import type { AnyModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import type { Comparison } from "../../report/comparison-section";
import { reportBody, reportPage, testBody } from "../../report/report";
import type { TestOptions } from "../../report/test-rows";
import type { Drawn } from "./models";

export interface Tested extends Drawn {
  readonly residuals: string;
  /** Too few samples give no verdict. */
  readonly passes?: boolean;
}

export function test(
  model: AnyModel,
  given: Table,
  options: TestOptions,
  comparison?: Comparison,
): Tested {
  const table = options.average ? withSampleIds(openModel(model), given) : given;
  return {
    body: testBody(model, table, options),
    page: reportPage(model.summary.response, reportBody(model, table, options, comparison)),
    residuals: [...residualLines([{ model, table }], options.average)].join(""),
    passes: evaluate(model, table, options).passes,
  };
}
