import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { range } from "../../core/statistics";
import { rounded } from "../../core/wording";
import type { OutputColumn } from "../../io/writing/csv";
import { Check } from "../controls/form";
import type { Predicted } from "../work/predicting";
import { RowSignals, toneOf } from "./findings";

const PAGE_ROWS = 100;

function shownCell(cell: OutputColumn[number]): string {
  if (typeof cell === "object") return cell?.join(", ") ?? "";
  if (typeof cell === "string" || Number.isInteger(cell)) return String(cell);
  return Number.isNaN(cell) ? "" : rounded(cell);
}

export function PredictionTable({ predicted }: { readonly predicted: Predicted }): VNode {
  const {
    columns,
    names: { length: rows },
  } = predicted;
  const marked = range(rows).filter((place) => toneOf(predicted, place));
  const [view, setView] = useState({ page: 0, onlyMarked: false });
  const onlyMarked = view.onlyMarked && marked.length > 0;
  const count = onlyMarked ? marked.length : rows;
  const pages = Math.ceil(count / PAGE_ROWS);
  const page = Math.min(view.page, pages - 1);
  const first = page * PAGE_ROWS;
  const places = range(Math.min(PAGE_ROWS, count - first)).map((i) =>
    onlyMarked ? marked[first + i] : first + i,
  );
  const kindOf = (column: OutputColumn): string =>
    typeof column[0] === "number" ? "number" : "text";
  const turn = (by: number): void => setView({ onlyMarked, page: (page + by + pages) % pages });
  return (
    <div id="predictions" class="cvma-report">
      <div class="actions">
        {marked.length > 0 && (
          <Check
            label={`Show only the rows that need attention (${marked.length})`}
            isChecked={onlyMarked}
            onChange={(isChecked) => setView({ page: 0, onlyMarked: isChecked })}
          />
        )}
        {pages > 1 && (
          <>
            <button type="button" class="small" onClick={() => turn(-1)}>
              Previous
            </button>
            <span role="status">
              {first + 1} to {first + places.length} of {count}
            </span>
            <button type="button" class="small" onClick={() => turn(1)}>
              Next
            </button>
          </>
        )}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard */}
      <section key={page} class="scroll" tabIndex={0} aria-label="The predictions">
        <table>
          <thead>
            <tr>
              <th scope="col">check</th>
              {columns.map(([name, column]) => (
                <th key={name} scope="col" class={kindOf(column)}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {places.map((place) => (
              <tr key={place} class={toneOf(predicted, place)}>
                <td>
                  <RowSignals predicted={predicted} place={place} />
                </td>
                {columns.map(([name, column]) => (
                  <td key={name} class={kindOf(column)}>
                    {shownCell(column[place])}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </div>
  );
}
