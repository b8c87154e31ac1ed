import { Fragment, type VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { AppContext } from "../controls/context";
import { useIsOperating } from "../operator/address";
import { OperatorScreen } from "../operator/operator-screen";
import type { Store } from "../state/store";
import { DataStep } from "./data-step";
import { FitStep } from "./fit-step";
import { useFollowModels } from "./follow-models";
import { PredictStep } from "./predict-step";
import { ReportStep } from "./report-step";
import { UpkeepStep } from "./upkeep-step";

export function Workbench({ store }: { readonly store: Store }): VNode {
  const [state, setState] = useState(store.state);
  useLayoutEffect(() => store.listen(setState), [store]);

  const { models } = state;
  const isOperating = useIsOperating(store);
  useFollowModels(state);

  return (
    <AppContext.Provider value={{ state, store, update: store.update }}>
      {isOperating && <OperatorScreen />}
      {/* It is only hidden, so that what is unfolded or zoomed stays so. */}
      <div hidden={isOperating}>
        <DataStep />
        <Fragment key={state.starts}>
          <FitStep />
          {models && <ReportStep models={models} />}
          {!isOperating && <PredictStep />}
          {models && <UpkeepStep />}
        </Fragment>
      </div>
    </AppContext.Provider>
  );
}
