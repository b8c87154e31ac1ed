import { Fragment, type VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { AppContext } from "../controls/context";
import type { Store } from "../state/store";
import { DataStep } from "./data-step";
import { FitStep } from "./fit-step";
import { PredictStep } from "./predict-step";
import { ReportStep } from "./report-step";
import { UpkeepStep } from "./upkeep-step";

function goTo(step: string): void {
  document.getElementById(`${step}-title`)?.focus({ preventScroll: true });
  document.getElementById(step)?.scrollIntoView();
}

export function Workbench({ store }: { readonly store: Store }): VNode {
  const [state, setState] = useState(store.state);
  useLayoutEffect(() => store.listen(setState), [store]);

  const { models } = state;
  useEffect(() => {
    if (models) goTo(models.table ? "result" : "predict");
  }, [models?.list]);

  return (
    <AppContext.Provider value={{ state, store, update: store.update }}>
      <DataStep />
      <Fragment key={state.starts}>
        <FitStep />
        {models && <ReportStep models={models} />}
        <PredictStep />
        {models && <UpkeepStep />}
      </Fragment>
    </AppContext.Provider>
  );
}
