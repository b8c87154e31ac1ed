import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { counted } from "../../core/wording";
import { describeNamedRow, namedRows } from "../../dataset/ids";
import type { UnusualRow } from "../../explore/types";
import type { Table } from "../../io/tables/types";
import { Check } from "../controls/form";
import { useExclusions } from "../plots/use-exclusions";

interface Props {
  readonly table: Table;
  readonly unusual: readonly UnusualRow[];
  /** The places of the rows that these were found without. They are listed too, to be taken back. */
  readonly leftOut: readonly number[];
}

export function UnusualSamples({ table, unusual, leftOut }: Props): VNode {
  const [excluded, toggle] = useExclusions(table);
  const before = useRef<readonly UnusualRow[]>([]);
  // A row keeps its place when it is ticked, so that nothing moves from under the pointer.
  const listed = useMemo(() => {
    const others = namedRows(table, leftOut).map((row) => ({ ...row, reason: "excluded" }));
    const now = new Map([...others, ...unusual].map((found) => [found.row, found]));
    const order = new Set([...before.current.map(({ row }) => row), ...now.keys()]);
    return [...order].flatMap((row) => now.get(row) ?? []);
  }, [table, unusual, leftOut]);
  before.current = listed;

  if (listed.length === 0) return <p>No sample is unusual.</p>;
  return (
    <fieldset>
      <legend>
        {unusual.length > 0
          ? `${counted(unusual.length, "unusual row")}. Tick one to exclude it.`
          : "No other sample is unusual."}
        {leftOut.length > 0 && " Untick one to take it back."}
      </legend>
      <div class="checks stacked">
        {listed.map((found) => (
          <Check
            key={found.row}
            label={`${describeNamedRow(found)}: ${found.reason}`}
            isChecked={excluded.has(found.row - 1)}
            onChange={() => toggle(found.row - 1)}
          />
        ))}
      </div>
    </fieldset>
  );
}
