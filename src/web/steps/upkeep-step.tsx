import type { VNode } from "preact";
import { LABELS } from "../inputs/fields";
import { OutdatedNotice } from "./model-notices";
import { RoutineCharts } from "./routine-charts";
import { Step } from "./step";
import { TransferForm } from "./transfer-form";

export function UpkeepStep(): VNode {
  return (
    <Step id="upkeep" mark="↻" title="Keep the model right">
      <OutdatedNotice />
      <details id="routine">
        <summary>Chart routine samples</summary>
        <RoutineCharts />
      </details>
      <details id="transfer">
        <summary>{LABELS.transfer}</summary>
        <TransferForm />
      </details>
    </Step>
  );
}
