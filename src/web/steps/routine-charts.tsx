import type { VNode } from "preact";
import { DATE_ORDERS } from "../../core/dates";
import { useApp } from "../controls/context";
import { Select } from "../controls/form";
import { JobError, JobStatus } from "../controls/job-status";
import { LibraryHtml, Signal } from "../controls/messages";
import { download } from "../files/download";
import { LABELS } from "../inputs/fields";
import { describeSource } from "../inputs/source";
import { shownModel, tableIn } from "../state/derived";
import { set } from "../state/store";
import { ShownModel } from "./model-notices";
import { ReferenceColumn } from "./reference-column";
import { SourcePicker } from "./source-picker";

export function RoutineCharts(): VNode {
  const { state, update } = useApp();
  const { order, dates, sources } = state;
  const table = tableIn(state, "routine");
  const response = shownModel(state)?.summary.response;
  const charts = state.jobs.monitor?.result;
  return (
    <>
      <SourcePicker
        slot="routine"
        prompt="Drop the routine samples here, with the reference values that some of them have."
      />
      {table && (
        <>
          <div class="fields">
            <Select
              label="In the order of"
              value={order ?? ""}
              choices={[
                ["", "The rows, as they come"],
                ...new Set([...Object.keys(table.columns), ...(order ? [order] : [])]),
              ]}
              onChange={(name) => update(set({ order: name || undefined }))}
            />
            {order && (
              <Select
                label={LABELS.dates}
                value={dates ?? ""}
                choices={[["", "As they show"], ...DATE_ORDERS]}
                onChange={(chosen) =>
                  update(set({ dates: DATE_ORDERS.find((one) => one === chosen) }))
                }
              />
            )}
          </div>
          <ShownModel label="Chart the model of" />
          <ReferenceColumn slot="routine" />
        </>
      )}
      <JobStatus
        name="monitor"
        running="Charting…"
        done={`Charted ${describeSource(sources.routine)} with the model of ${response}.`}
      />
      <JobError name="monitor" />
      {charts && (
        <>
          <p class="findings">
            {charts.alarms > 0 ? (
              <Signal tone="alarm" words={`Alarms: ${charts.alarms}`} />
            ) : (
              <Signal tone="good" words="No alarm" />
            )}
          </p>
          <div class="actions">
            <button
              type="button"
              onClick={() => download(`${response}-charts`, "html", charts.page)}
            >
              Download the charts
            </button>
          </div>
          <LibraryHtml html={charts.body} />
        </>
      )}
    </>
  );
}
