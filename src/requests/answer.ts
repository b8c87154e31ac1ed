// From a request's body to what `cvma predict --json` prints.

import type { Warning } from "../core/errors";
import { optionsLike } from "../io/tables/like-model";
import { asJson, checksumsOf, type PredictTask, predictParts } from "../io/tables/predict-parts";
import { readTable, readTableInParts } from "../io/tables/read-table";
import { withSampleIds } from "../io/tables/sample-column";
import type { Table } from "../io/tables/types";
import type { AnyModel } from "../model/format/model";
import { openModel } from "../model/format/open";
import { isJson, tableOfJson } from "./json-data";
import type { Answer, PredictRequest } from "./types";

/** The body's rows, a part at a time. To be averaged, they must be whole. */
export async function* partsOfBody(
  model: AnyModel,
  request: PredictRequest,
): AsyncGenerator<Table> {
  const { body, name = "", keep, options } = request;
  const whole = (table: Table): Table =>
    options.average ? withSampleIds(openModel(model), table) : table;
  if (isJson(request)) {
    yield whole(tableOfJson(model, request));
    return;
  }
  const reading = { ...request.reading, ...optionsLike([model], keep) };
  const file = { name, data: body };
  if (options.average) yield whole(await readTable(file, reading));
  else yield* readTableInParts(file, reading);
}

export async function answerOf(
  model: AnyModel,
  { options, keep }: PredictRequest,
  parts: AsyncIterable<Table> | Iterable<Table>,
): Promise<Answer> {
  const warnings: Warning[] = [];
  const task: PredictTask = {
    models: [model],
    areNamed: false,
    keep,
    options: [options],
    mayPredictNone: true,
    onWarnings: ([[, own]]) => warnings.push(...own),
  };
  let rows = 0;
  async function* forTheModel(): AsyncGenerator<Table[]> {
    for await (const part of parts) {
      warnings.push(...part.warnings);
      rows += part.rows;
      yield [part];
    }
  }
  let json = "";
  for await (const text of asJson(predictParts(task, forTheModel()), checksumsOf(task)))
    json += text;
  return { json, rows, warnings };
}
