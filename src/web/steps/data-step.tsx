import type { VNode } from "preact";
import { useApp } from "../controls/context";
import { ExampleButton } from "../controls/file-inputs";
import type { Picked } from "../inputs/source";
import { arrive } from "../state/arrivals";
import { tableIn } from "../state/derived";
import { SampleViews } from "./sample-views";
import { SourcePicker } from "./source-picker";
import { Step } from "./step";

export function DataStep(): VNode {
  const { state, update } = useApp();
  const table = tableIn(state, "training");
  const take = (files: Picked[], response?: string): void =>
    update(arrive({ slot: "training", files, isJoin: false, response }));
  return (
    <Step id="data" mark="1" title="Training data" onFiles={take}>
      <SourcePicker
        slot="training"
        prompt="Drop a table of curves here, or a folder of scans with their lab table."
      >
        <ExampleButton
          key={state.starts}
          label="Use the example"
          name="train.csv"
          onFiles={(files) => take(files, "fat")}
        />
      </SourcePicker>
      {table && <SampleViews key={state.starts} table={table} />}
    </Step>
  );
}
