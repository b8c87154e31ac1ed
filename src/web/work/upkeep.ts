import type { DateOrder } from "../../core/dates";
import { rounded } from "../../core/wording";
import type { Table } from "../../io/tables/types";
import { describeTransfer, TRANSFER_HEADER, transferCells } from "../../model/describe-transfer";
import type { AnyModel, Model } from "../../model/format/model";
import { monitor as monitorModel } from "../../monitor/monitor";
import { controlCharts, monitoringBody } from "../../report/control-charts";
import { type Html, html, table as htmlTable } from "../../report/html";
import { listOfWarnings } from "../../report/voice";
import { transfer as transferModel } from "../../transfer/transfer";
import type { Drawn } from "./models";

function describeLastTransfer({ summary: { response, transfers = [], error } }: AnyModel): Html {
  const record = transfers[transfers.length - 1];

  return html`<h3>The model of ${response}</h3>
${listOfWarnings(record.warnings)}
<p>${describeTransfer(record)}</p>${htmlTable(TRANSFER_HEADER, transferCells(record), "rrl")}
${"rmse" in error && html`<p>Its RMSE is now put at ${rounded(error.rmse, 3)}. Check that on other samples.</p>`}`;
}

/** Each list of tables has one for each model. `body` is HTML. */
export function transfer(
  given: readonly AnyModel[],
  standards: readonly Table[],
  first?: readonly Table[],
): { models: AnyModel[]; body: string } {
  const models = given.map((model, k) => transferModel(model, standards[k], { from: first?.[k] }));
  return {
    models,
    body: html`<div class="cvma-report">${models.map(describeLastTransfer)}</div>`.text,
  };
}

export function monitor(
  model: AnyModel,
  table: Table,
  order?: string,
  dates?: DateOrder,
): Drawn & { alarms: number } {
  const monitoring = monitorModel(model as Model, table, { order, dates });
  return {
    body: monitoringBody(monitoring),
    page: controlCharts(monitoring),
    alarms: monitoring.alarms.length,
  };
}
